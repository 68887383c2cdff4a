#pragma once

#include "backends/numbers/format.h"
#include "backends/numbers/interval.h"
#include "dsl/circuit/circuit.h"

namespace problp {

class LogAddTable;

// One two-input operator: all that its result depends on, but for the operands' codes. The three
// formats are of one system, unless the result is a whole number.
struct Operator {
  Operation operation = Operation::add;
  Format left;
  Format right;
  Format result;
  const LogAddTable* table = nullptr;  // for an add in the log system

  bool operator==(const Operator&) const = default;
};

// With x the real result on the operands' values, an operator gives x * 2^log_ratio + absolute,
// and exactly 0 for x = 0. Each system has one of the two kinds of error.
struct RoundingError {
  Interval log_ratio;
  Interval absolute;
};

// What is added before the `dropped` low bits of a result are cut off.
inline WideCode rounding_increment(Rounding rounding, int dropped) {
  return rounding == Rounding::nearest && dropped > 0 ? WideCode{1} << (dropped - 1) : 0;
}

// The error of rounding to the format's fraction bits from `dropped` more.
inline Interval cutting_error(const Format& format, int dropped) {
  if (dropped <= 0) return {};
  const double unit = std::ldexp(1, -format.precision_bits);
  const double added = format.rounding == Rounding::nearest ? unit / 2 : 0;
  return {down(added - unit + std::ldexp(unit, -dropped)), added};
}

}  // namespace problp
