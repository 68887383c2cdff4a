#include "backends/numbers/floating.h"

#include <algorithm>
#include <numbers>
#include <tuple>
#include <utility>

namespace problp {
namespace {

// significand * 2^scale
struct Unpacked {
  std::int64_t scale;
  WideUnsigned significand;
};

// With `bits` below the leading one, which are at least the format's.
Unpacked unpack(const Format& format, Code code, int bits) {
  const Code one = Code{1} << format.precision_bits;
  return {static_cast<std::int64_t>(code >> format.precision_bits) - format.bias - bits,
          WideUnsigned{one | (code & (one - 1))} << (bits - format.precision_bits)};
}

// A significand that rounds up to 2 carries into the exponent by itself.
WideCode pack(const Format& format, Unpacked value, Rounding rounding) {
  const int leading = bit_width(value.significand) - 1;
  const int dropped = leading - format.precision_bits;
  const WideUnsigned significand =
      dropped > 0 ? (value.significand + rounding_increment(rounding, dropped)) >> dropped
                  : value.significand << -dropped;
  const WideCode exponent = WideCode{value.scale} + leading + format.bias;
  return (exponent - 1) * FloatingPoint::least_code(format) + static_cast<WideCode>(significand);
}

// The results below are exact, or cut off below the last bit that rounding looks at.

Unpacked sum_or_max(const Operator& op, Code left, Code right) {
  const int bits =
      std::max({op.left.precision_bits, op.right.precision_bits, op.result.precision_bits + 1});
  Unpacked a = unpack(op.left, left, bits);
  Unpacked b = unpack(op.right, right, bits);
  if (left == 0 || right == 0) return left == 0 ? b : a;
  if (std::tie(a.scale, a.significand) < std::tie(b.scale, b.significand)) std::swap(a, b);
  const std::int64_t gap = a.scale - b.scale;
  if (op.operation == Operation::add && gap <= bits) a.significand += b.significand >> gap;
  return a;
}

Unpacked product(const Operator& op, Code left, Code right) {
  const Unpacked a = unpack(op.left, left, op.left.precision_bits);
  const Unpacked b = unpack(op.right, right, op.right.precision_bits);
  return {a.scale + b.scale, a.significand * b.significand};
}

Unpacked quotient(const Operator& op, Code left, Code right) {
  const int bits = std::max(op.left.precision_bits, op.right.precision_bits);
  const Unpacked a = unpack(op.left, left, bits + op.result.precision_bits + 2);
  const Unpacked b = unpack(op.right, right, bits);
  return {a.scale - b.scale, a.significand / b.significand};
}

}  // namespace

WideCode FloatingPoint::encode(const Format& format, Real value) {
  if (value.is_zero()) return 0;
  const auto significand = static_cast<Code>(value.mantissa() * 0x1p52);
  return pack(format, {value.exponent() - 52, significand}, Rounding::nearest);
}

Real FloatingPoint::decode(const Format& format, Code code) {
  if (code == 0) return {};
  const Unpacked value = unpack(format, code, format.precision_bits);
  return Real(static_cast<double>(static_cast<Code>(value.significand)))
      .times_power_of_two(value.scale);
}

WideCode FloatingPoint::apply(const Operator& op, Code left, Code right) {
  const Rounding rounding = op.result.rounding;
  if (op.operation == Operation::add || op.operation == Operation::max) {
    return left == 0 && right == 0 ? 0 : pack(op.result, sum_or_max(op, left, right), rounding);
  }
  if (left == 0 || right == 0) return 0;
  const auto compute = op.operation == Operation::multiply ? product : quotient;
  return pack(op.result, compute(op, left, right), rounding);
}

int FloatingPoint::exact_mantissa_bits(Operation operation, int left_bits, int right_bits) {
  const bool widens = operation == Operation::multiply && left_bits > 0 && right_bits > 0;
  return widens ? left_bits + right_bits + 1 : std::max(left_bits, right_bits);
}

RoundingError FloatingPoint::error(const Operator& op) {
  const int bits = op.result.precision_bits;
  if ((op.operation == Operation::multiply || op.operation == Operation::max) &&
      bits >= exact_mantissa_bits(op.operation, op.left.precision_bits, op.right.precision_bits)) {
    return {};
  }
  // The larger of a significand and its rounding is at most 1 + step times the smaller, and
  // log2(1 + step) <= step * log2(e).
  const double unit = up(std::ldexp(std::numbers::log2e, -bits));
  const bool nearest = op.result.rounding == Rounding::nearest;
  return {.log_ratio = nearest ? Interval{-unit / 2, unit / 2} : Interval{-unit, 0},
          .absolute = {}};
}

}  // namespace problp
