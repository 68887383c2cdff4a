#pragma once

#include "backends/numbers/fixed.h"
#include "backends/numbers/floating.h"
#include "backends/numbers/log.h"
#include "backends/numbers/whole.h"

// The number systems behind one interface.
namespace problp {

template <typename Use>
auto with_rules(System system, Use use) {
  if (system == System::fixed) return use(FixedPoint{});
  if (system == System::floating) return use(FloatingPoint{});
  if (system == System::state) return use(WholeNumbers{});
  return use(Logarithmic{});
}

inline int most_precision_bits(System system) {
  return with_rules(system, []<typename Rules>(Rules) { return Rules::kMostPrecisionBits; });
}

// The least code that is a value other than zero.
inline WideCode least_code(const Format& format) {
  return with_rules(format.system, [&](auto rules) { return rules.least_code(format); });
}

// The nearest code, whether or not it is in the format's range.
inline WideCode encode(const Format& format, Real value) {
  return with_rules(format.system, [&](auto rules) { return rules.encode(format, value); });
}

// Within kDecodingRoundings roundings of the code's value.
inline constexpr int kDecodingRoundings = 4;
inline Real decode(const Format& format, Code code) {
  return with_rules(format.system, [&](auto rules) { return rules.decode(format, code); });
}

// The definition of every operator: the Verilog and the C give these bits.
inline WideCode apply(const Operator& op, Code left, Code right) {
  return with_rules(op.result.system, [&](auto rules) { return rules.apply(op, left, right); });
}

inline RoundingError rounding_error(const Operator& op) {
  return with_rules(op.result.system, [&](auto rules) { return rules.error(op); });
}

}  // namespace problp
