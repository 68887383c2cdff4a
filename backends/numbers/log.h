#pragma once

#include "backends/numbers/operator.h"

namespace problp {

// A base-2 logarithm in fixed point. Multiply, divide and max are exact unless the result has
// fewer fraction bits than an operand. Biases are whole, so they touch only the integer bits.
struct Logarithmic {
  // Tables are made and measured in double precision, which must stay far finer.
  static constexpr int kMostPrecisionBits = 42;

  // With a = (left << left_shift) + left_offset and b likewise, for operands that are not zero:
  //   multiply  (a + b + offset) >> dropped
  //   divide    (a - b + offset) >> dropped
  //   max       (max(a, b) + offset) >> dropped
  //   add       the same, plus table(|a - b|)
  // A zero operand makes a product or quotient 0. In a max or add it loses, and the table gives 0.
  struct Steps {
    int left_shift = 0;
    int right_shift = 0;
    WideCode left_offset = 0;  // these two are not negative, and one of them is 0
    WideCode right_offset = 0;
    WideCode offset = 0;  // the change of bias and the rounding increment
    int dropped = 0;
  };
  static Steps steps(const Operator& op);

  static WideCode least_code(const Format& /*format*/) { return 1; }
  static WideCode encode(const Format& format, Real value);
  static Real decode(const Format& format, Code code);
  static WideCode apply(const Operator& op, Code left, Code right);
  static RoundingError error(const Operator& op);
};

}  // namespace problp
