#pragma once

#include <algorithm>
#include <cassert>

#include "dsl/circuit/circuit.h"

namespace problp {

// What the operators mean on probabilities. Each rounds at most once, and never to zero.
struct RealArithmetic {
  using Value = Probability;

  static Value add(Value a, Value b) { return a + b; }
  static Value multiply(Value a, Value b) { return a * b; }
  static Value max(Value a, Value b) { return std::max(a, b); }
  static Value divide(Value a, Value b) { return b.is_zero() ? Value() : a / b; }

  static Value apply(Operation operation, Value a, Value b) {
    if (operation == Operation::add) return add(a, b);
    if (operation == Operation::multiply) return multiply(a, b);
    if (operation == Operation::max) return max(a, b);
    assert(operation == Operation::divide);
    return divide(a, b);
  }
};

}  // namespace problp
