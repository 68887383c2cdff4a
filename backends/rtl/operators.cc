#include "backends/rtl/operators.h"

#include <algorithm>

namespace problp::rtl {

Word zero_unless_both(Logic& logic, const Operand& a, const Operand& b, Word value) {
  // An operand that passes through unchanged brings its own zero.
  if (value == a.code) return logic.gate("gated", b.positive, value);
  if (value == b.code) return logic.gate("gated", a.positive, value);
  return logic.gate("gated", logic.gate("both_positive", a.positive, b.positive), value);
}

Word aligned(Logic& logic, Logic::Name name, const Operand& operand, int shift, WideCode offset) {
  if (offset == 0) return logic.shift_left(operand.code, shift);
  const Word addend = logic.constant(static_cast<WideUnsigned>(offset >> shift));
  const int bits = std::max(logic.width(operand.value), logic.width(addend)) + 1;
  const Word moved = logic.add(name, operand.value, addend, bits);
  return logic.shift_left(logic.gate(name, operand.positive, moved), shift);
}

Word long_division(Logic& logic, Word a, Word b, int fraction_bits) {
  Word quotient = logic.constant(0);
  Word rest = a;
  for (int step = 0; step <= fraction_bits; ++step) {
    const int bits = std::max(logic.width(rest), logic.width(b));
    const Word trial = logic.subtract("trial", rest, b, bits + 1);
    const Word fits = logic.invert("fits", logic.window(trial, bits, 1));
    quotient = logic.concat(quotient, fits);
    rest = logic.shift_left(logic.select("rest", fits, logic.slice(trial, 0, logic.width(b)),
                                         logic.slice(rest, 0, logic.width(b))),
                            1);
  }
  return quotient;
}

}  // namespace problp::rtl
