#pragma once

#include "backends/numbers/fixed.h"

namespace problp {

// The whole numbers of decisions: fixed point with no fraction, and operators that never round.
struct WholeNumbers : FixedPoint {
  // In every system, codes that have the same precision and bias compare as integers. A comparison
  // gives that to its operands with the shifts and offsets of Logarithmic::steps(as_max(op)).
  static Operator as_max(const Operator& op);

  static WideCode apply(const Operator& op, Code left, Code right);
  static RoundingError error(const Operator& /*op*/) { return {}; }
};

// Whether the first code's value is above the second's.
bool is_greater(const Format& left_format, Code left, const Format& right_format, Code right);

}  // namespace problp
