#include "backends/numbers/log.h"

#include <algorithm>

#include "backends/numbers/log_add_table.h"

namespace problp {

Logarithmic::Steps Logarithmic::steps(const Operator& op) {
  const int bits =
      std::max({op.left.precision_bits, op.right.precision_bits, op.result.precision_bits});
  const WideCode one = WideCode{1} << bits;
  Steps steps{.left_shift = bits - op.left.precision_bits,
              .right_shift = bits - op.right.precision_bits,
              .dropped = bits - op.result.precision_bits};
  std::int64_t bias = 0;
  if (op.operation == Operation::multiply) {
    bias = op.left.bias + op.right.bias;
  } else if (op.operation == Operation::divide) {
    bias = op.left.bias - op.right.bias;
  } else {
    bias = std::max(op.left.bias, op.right.bias);
    steps.left_offset = (bias - op.left.bias) * one;
    steps.right_offset = (bias - op.right.bias) * one;
  }
  steps.offset =
      (op.result.bias - bias) * one + rounding_increment(op.result.rounding, steps.dropped);
  return steps;
}

WideCode Logarithmic::encode(const Format& format, Real value) {
  if (value.is_zero()) return 0;
  const WideCode whole = WideCode{value.exponent()} + format.bias;
  return whole * (WideCode{1} << format.precision_bits) +
         std::llround(std::ldexp(std::log2(value.mantissa()), format.precision_bits));
}

Real Logarithmic::decode(const Format& format, Code code) {
  if (code == 0) return {};
  const Code whole = code >> format.precision_bits;
  const auto fraction = static_cast<double>(code - (whole << format.precision_bits));
  return Real(std::exp2(std::ldexp(fraction, -format.precision_bits)))
      .times_power_of_two(static_cast<std::int64_t>(whole) - format.bias);
}

WideCode Logarithmic::apply(const Operator& op, Code left, Code right) {
  const Steps s = steps(op);
  const WideCode a = (WideCode{left} << s.left_shift) + s.left_offset;
  const WideCode b = (WideCode{right} << s.right_shift) + s.right_offset;
  const auto finish = [&](WideCode value) { return (value + s.offset) >> s.dropped; };
  const bool has_zero = left == 0 || right == 0;
  if (op.operation == Operation::multiply) return has_zero ? 0 : finish(a + b);
  if (op.operation == Operation::divide) return has_zero ? 0 : finish(a - b);
  if (left == 0) return right == 0 ? 0 : finish(b);
  if (right == 0) return finish(a);
  const WideCode larger = finish(std::max(a, b));
  return op.operation == Operation::max ? larger : larger + (*op.table)(a > b ? a - b : b - a);
}

RoundingError Logarithmic::error(const Operator& op) {
  Interval error = cutting_error(op.result, steps(op).dropped);
  if (op.operation == Operation::add) error = error + op.table->error();
  return {.log_ratio = error, .absolute = {}};
}

}  // namespace problp
