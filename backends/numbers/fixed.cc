#include "backends/numbers/fixed.h"

#include <algorithm>

namespace problp {
namespace {

// Stands for any result too large to hold: far past every format, yet safe to add to.
constexpr int kHugeBits = 120;
constexpr WideCode kHuge = WideCode{1} << kHugeBits;

WideCode round(WideUnsigned value, int dropped, Rounding rounding) {
  if (dropped > 0) {
    value >>= dropped - 1;
    value = (value >> 1U) + (rounding == Rounding::nearest ? value & 1U : 0);
  }
  return static_cast<WideCode>(std::min<WideUnsigned>(value, kHuge));
}

// floor(a / b * 2^bits), for a < b < 2^127.
WideUnsigned fraction(WideUnsigned a, WideUnsigned b, int bits) {
  if (bit_width(a) + bits <= 128) return (a << bits) / b;
  WideUnsigned quotient = 0;
  for (int bit = 0; bit < bits; ++bit) {
    a <<= 1U;
    quotient = 2 * quotient + (a >= b ? 1 : 0);
    if (a >= b) a -= b;
  }
  return quotient;
}

}  // namespace

FixedPoint::Steps FixedPoint::steps(const Operator& op) {
  const int left = op.left.precision_bits;
  const int right = op.right.precision_bits;
  const int result = op.result.precision_bits;
  if (op.operation == Operation::multiply) {
    return {std::max(result - left - right, 0), 0, std::max(left + right - result, 0)};
  }
  if (op.operation == Operation::divide) {
    return {std::max(right - left, 0), std::max(left - right, 0), 1};
  }
  const int common = std::max({left, right, result});
  return {common - left, common - right, common - result};
}

WideCode FixedPoint::encode(const Format& format, Real value) {
  const Real scaled = value.times_power_of_two(format.precision_bits);
  if (scaled.exponent() >= kHugeBits) return kHuge;
  return static_cast<WideCode>(std::round(scaled.to_double()));
}

Real FixedPoint::decode(const Format& format, Code code) {
  return Real(static_cast<double>(code)).times_power_of_two(-format.precision_bits);
}

WideCode FixedPoint::apply(const Operator& op, Code left, Code right) {
  const auto [left_shift, right_shift, dropped] = steps(op);
  const WideUnsigned a = WideUnsigned{left} << left_shift;
  const WideUnsigned b = WideUnsigned{right} << right_shift;
  const Rounding rounding = op.result.rounding;
  if (op.operation == Operation::add) return round(a + b, dropped, rounding);
  if (op.operation == Operation::max) return round(std::max(a, b), dropped, rounding);
  if (b == 0) return 0;
  if (op.operation == Operation::multiply) {
    WideUnsigned product = 0;
    return __builtin_mul_overflow(a, b, &product) ? kHuge : round(product, dropped, rounding);
  }
  if (a >= b) return WideCode{1} << op.result.precision_bits;
  return round(fraction(a, b, op.result.precision_bits + dropped), dropped, rounding);
}

RoundingError FixedPoint::error(const Operator& op) {
  constexpr int kEndless = 2000;  // a quotient's bits never end
  const int dropped = op.operation == Operation::divide ? kEndless : steps(op).dropped;
  return {.log_ratio = {}, .absolute = cutting_error(op.result, dropped)};
}

}  // namespace problp
