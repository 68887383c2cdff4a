#pragma once

#include "backends/numbers/operator.h"
#include "backends/rtl/logic.h"

// Each number system's operators as logic. They give the bits of apply() wherever those fit the
// result's format; zeros on top may be left out.
namespace problp::rtl {

struct Operand {
  Word code;
  Word positive;  // one bit: the code is not 0
  Word value;     // the code where it is not 0, else anything; constant if there is only one
};

Word fixed_operator(Logic& logic, const Operator& op, const Operand& a, const Operand& b);
Word float_operator(Logic& logic, const Operator& op, const Operand& a, const Operand& b);
Word log_operator(Logic& logic, const Operator& op, const Operand& a, const Operand& b);
Word whole_operator(Logic& logic, const Operator& op, const Operand& a, const Operand& b);

// The code of a raw input, which is out of range where no state holds the reading.
Word bin(Logic& logic, Word port, const Binning& raw);

// A product's code: `value` if both operands are positive, else 0.
Word zero_unless_both(Logic& logic, const Operand& a, const Operand& b, Word value);

// The operand's code plus an offset, to compare with another: 0 stays 0, and so loses.
Word aligned(Logic& logic, Logic::Name name, const Operand& operand, int shift, WideCode offset);

// floor(a / b * 2^fraction_bits) for a < 2b, by long division. The top bit is a >= b for any a.
Word long_division(Logic& logic, Word a, Word b, int fraction_bits);

}  // namespace problp::rtl
