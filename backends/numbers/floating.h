#pragma once

#include "backends/numbers/operator.h"

namespace problp {

// Floating point with no sign, subnormal, infinity or NaN. Every operator rounds its real result
// once; range analysis keeps the exponent inside its format.
struct FloatingPoint {
  static constexpr int kMostPrecisionBits = 62;

  static WideCode least_code(const Format& format) { return WideCode{1} << format.precision_bits; }
  static WideCode encode(const Format& format, Real value);
  static Real decode(const Format& format, Code code);
  static WideCode apply(const Operator& op, Code left, Code right);
  static RoundingError error(const Operator& op);

  // The mantissa bits that hold every real result of a multiply or a max.
  static int exact_mantissa_bits(Operation operation, int left_bits, int right_bits);
};

}  // namespace problp
