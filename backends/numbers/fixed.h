#pragma once

#include "backends/numbers/operator.h"

namespace problp {

// Unsigned fixed point. Every operator rounds its real result once. A small value may round to 0.
// A quotient is cut off at 1, which no exact quotient passes.
struct FixedPoint {
  static constexpr int kMostPrecisionBits = 63;

  // With a = left << left_shift and b = right << right_shift, the result is
  //   (a + b, a * b or max(a, b), plus rounding_increment) >> dropped.
  // For a divide, a and b share a scale, and `dropped` is 1: the quotient's one extra bit.
  struct Steps {
    int left_shift = 0;
    int right_shift = 0;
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
