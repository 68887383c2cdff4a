#include <algorithm>

#include "backends/rtl/operators.h"

namespace problp::rtl {
namespace {

// The leading one, then `bits` bits that start with the code's mantissa.
Word significand(Logic& logic, Word leading, Word code, int mantissa_bits, int bits) {
  return logic.concat(leading, logic.window(code, mantissa_bits - bits, bits));
}

Word significand(Logic& logic, Word code, int mantissa_bits, int bits) {
  return significand(logic, logic.constant(1), code, mantissa_bits, bits);
}

// The code of 2^(exponent + other_exponent + offset - bias) * value / 2^lead, where the value's
// leading one is at `lead` or just above. Rounding up to 2 carries into the exponent by itself.
Word pack(Logic& logic, const Format& format, Word value, int lead, Word exponent,
          Word other_exponent, WideCode offset) {
  const int bits = format.precision_bits;
  const Word carry = logic.bit(value, lead + 1);
  const auto normalised = [&](Logic::Name name, int low, int count) {
    return logic.select(name, carry, logic.window(value, low + 1, count),
                        logic.window(value, low, count));
  };
  const Word code = logic.concat(
      logic.sum("exponent", {exponent, other_exponent, carry}, offset, format.range_bits),
      normalised("mantissa", lead - bits, bits));
  if (format.rounding == Rounding::down) return code;
  return logic.add("rounded", code, normalised("half", lead - bits - 1, 1), format.bits());
}

Word sum_or_max(Logic& logic, const Operator& op, const Operand& a, const Operand& b) {
  const int common = std::max(op.left.precision_bits, op.right.precision_bits);
  const std::int64_t bias = std::max(op.left.bias, op.right.bias);
  const auto align = [&](Logic::Name name, const Operand& operand, const Format& format) {
    return aligned(logic, name, operand, common - format.precision_bits,
                   WideCode{bias - format.bias} << common);
  };
  const Word left = align("a_rebiased", a, op.left);
  const Word right = align("b_rebiased", b, op.right);
  const Word b_wins = logic.less("b_wins", left, right);
  const Word larger = logic.select("larger", b_wins, right, left);
  const Word exponent = logic.shift_right(larger, common);

  const int bits = std::max(common, op.result.precision_bits + 1);
  Word total = significand(logic, larger, common, bits);
  if (op.operation == Operation::add) {
    const Word smaller = logic.select("smaller", b_wins, left, right);
    const Word both = logic.gate("both_positive", a.positive, b.positive);
    const Word gap =
        logic.subtract("gap", exponent, logic.shift_right(smaller, common), logic.width(exponent));
    const Word addend =
        logic.shift_right("addend", significand(logic, both, smaller, common, bits), gap);
    total = logic.add("total", total, addend, bits + 2);
  }
  const WideCode offset = op.result.bias - bias;
  const Word code = pack(logic, op.result, total, bits, exponent, logic.constant(0), offset);
  if (offset == 0) return code;  // two zeros have then given 0
  return logic.gate("gated", logic.saturate("either_positive", a.positive, b.positive), code);
}

Word product(Logic& logic, const Operator& op, Word a, Word b) {
  const int left = op.left.precision_bits;
  const int right = op.right.precision_bits;
  const Word value = logic.multiply("product", significand(logic, a, left, left),
                                    significand(logic, b, right, right), left + right + 2);
  return pack(logic, op.result, value, left + right, logic.shift_right(a, left),
              logic.shift_right(b, right), op.result.bias - op.left.bias - op.right.bias);
}

Word quotient(Logic& logic, const Operator& op, Word a, Word b) {
  const int left = op.left.precision_bits;
  const int right = op.right.precision_bits;
  const int bits = std::max(left, right);
  const int lead = op.result.precision_bits + 1;
  const Word value = long_division(logic, significand(logic, a, left, bits),
                                   significand(logic, b, right, bits), lead + 1);
  const Word gap = logic.subtract("gap", logic.shift_right(a, left), logic.shift_right(b, right),
                                  op.result.range_bits);
  return pack(logic, op.result, value, lead, gap, logic.constant(0),
              op.result.bias - op.left.bias + op.right.bias - 1);
}

}  // namespace

Word float_operator(Logic& logic, const Operator& op, const Operand& a, const Operand& b) {
  if (op.operation == Operation::add || op.operation == Operation::max) {
    return sum_or_max(logic, op, a, b);
  }
  const auto compute = op.operation == Operation::multiply ? product : quotient;
  return zero_unless_both(logic, a, b, compute(logic, op, a.value, b.value));
}

}  // namespace problp::rtl
