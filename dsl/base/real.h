#pragma once

#include <bit>
#include <cassert>
#include <compare>
#include <cstdint>
#include <limits>
#include <string>
#include <utility>

namespace problp {

// A non-negative number with a double's 53 bits and a 64-bit exponent, so that no product of
// probabilities underflows. Each operation is within a relative kRounding of its true result.
class Real {
 public:
  static constexpr double kRounding = 0x1p-53;

  constexpr Real() = default;
  // `value` is finite and not negative.
  Real(double value);  // NOLINT(google-explicit-constructor): a Real is a wider double

  static constexpr Real power_of_two(std::int64_t exponent) { return {1.0, exponent}; }
  // Within 4 roundings of 2^logarithm.
  static Real exp2(double logarithm);

  [[nodiscard]] constexpr bool is_zero() const { return mantissa_ == 0; }
  // A non-zero value is mantissa() * 2^exponent(), with the mantissa in [1, 2).
  [[nodiscard]] constexpr double mantissa() const { return mantissa_; }
  [[nodiscard]] constexpr std::int64_t exponent() const { return exponent_; }

  // 0 or infinity outside a double's range.
  [[nodiscard]] double to_double() const;
  // Minus infinity for zero.
  [[nodiscard]] double log2() const;
  // 17 significant digits, such as 3.1000000000000000e-2400.
  [[nodiscard]] std::string to_string() const;

  // Exact.
  [[nodiscard]] constexpr Real times_power_of_two(std::int64_t shift) const {
    return is_zero() ? Real() : Real(mantissa_, exponent_ + shift);
  }

  friend constexpr Real operator*(Real a, Real b) {
    if (a.is_zero() || b.is_zero()) return {};
    return below_four(a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_);
  }

  friend constexpr Real operator/(Real a, Real b) {
    assert(!b.is_zero());
    if (a.is_zero()) return {};
    return below_four(2 * a.mantissa_ / b.mantissa_, a.exponent_ - b.exponent_ - 1);
  }

  friend constexpr Real operator+(Real a, Real b) {
    if (a.exponent_ < b.exponent_) std::swap(a, b);
    return below_four(a.mantissa_ + b.aligned_to(a), a.exponent_);
  }

  // |a - b|
  friend Real distance(Real a, Real b) {
    if (a < b) std::swap(a, b);
    return Real(a.mantissa_ - b.aligned_to(a)).times_power_of_two(a.exponent_);
  }

  friend constexpr bool operator==(Real, Real) = default;
  friend constexpr std::partial_ordering operator<=>(Real, Real) = default;

 private:
  // Low enough to order zero first, high enough to subtract from without overflow.
  static constexpr std::int64_t kZeroExponent = std::numeric_limits<std::int64_t>::min() / 2;

  constexpr Real(double mantissa, std::int64_t exponent)
      : exponent_(exponent), mantissa_(mantissa) {}

  static constexpr Real below_four(double mantissa, std::int64_t exponent) {
    return mantissa >= 2 ? Real(mantissa / 2, exponent + 1) : Real(mantissa, exponent);
  }

  // The mantissa at a larger number's exponent, or 0 where it is too small to change a result.
  [[nodiscard]] constexpr double aligned_to(Real larger) const {
    const std::int64_t gap = larger.exponent_ - exponent_;
    if (gap > 64) return 0;
    return mantissa_ * std::bit_cast<double>(static_cast<std::uint64_t>(1023 - gap) << 52U);
  }

  std::int64_t exponent_ = kZeroExponent;
  double mantissa_ = 0;
};

using Probability = Real;

}  // namespace problp
