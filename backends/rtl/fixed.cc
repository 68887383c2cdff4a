#include "backends/numbers/fixed.h"

#include <algorithm>

#include "backends/rtl/operators.h"

namespace problp::rtl {
namespace {

Word round(Logic& logic, Word value, int dropped, const Format& format) {
  const Word kept = logic.slice(value, dropped, format.bits());
  if (format.rounding == Rounding::down) return kept;
  return logic.add("rounded", kept, logic.bit(value, dropped - 1), format.bits());
}

Word divide(Logic& logic, Word a, Word b, const Format& format) {
  const int bits = format.precision_bits + 1;
  const Word quotient = long_division(logic, a, b, bits);
  return logic.select("at_most_one", logic.bit(quotient, bits),
                      logic.constant(WideUnsigned{1} << format.precision_bits),
                      round(logic, logic.slice(quotient, 0, bits), 1, format));
}

}  // namespace

Word fixed_operator(Logic& logic, const Operator& op, const Operand& a, const Operand& b) {
  const auto [left_shift, right_shift, dropped] = FixedPoint::steps(op);
  const int bits = dropped + op.result.bits();
  if (op.operation == Operation::multiply) {
    const Word product = logic.multiply("product", a.value, b.value, bits);
    Word code = round(logic, logic.shift_left(product, left_shift), dropped, op.result);
    // A product of codes is 0 by itself, but not one of a code and a constant.
    for (const Operand& operand : {a, b}) {
      if (operand.value != operand.code) code = logic.gate("gated", operand.positive, code);
    }
    return code;
  }
  const Word left = logic.shift_left(a.code, left_shift);
  const Word right = logic.shift_left(b.code, right_shift);
  if (op.operation == Operation::divide) {
    return logic.gate("gated", b.positive, divide(logic, left, right, op.result));
  }
  const Word exact = op.operation == Operation::add
                         ? logic.add("total", left, right, bits)
                         : logic.select("larger", logic.less("b_wins", left, right), right, left);
  return round(logic, exact, dropped, op.result);
}

}  // namespace problp::rtl
