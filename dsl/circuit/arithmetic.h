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

  static Value state(State state) { return static_cast<double>(index(state)); }
  static Value greater(Value a, Value b) { return a > b ? Real::power_of_two(0) : Value(); }
  static Value gate(Value a, Value b) { return a.is_zero() ? Value() : b; }
  static Value merge(Value a, Value b) { return max(a, b); }

  static Value apply(Operation operation, Value a, Value b) {
    if (operation == Operation::add) return add(a, b);
    if (operation == Operation::multiply) return multiply(a, b);
    if (operation == Operation::max || operation == Operation::merge) return max(a, b);
    if (operation == Operation::greater) return greater(a, b);
    if (operation == Operation::gate) return gate(a, b);
    assert(operation == Operation::divide);
    return divide(a, b);
  }
};

}  // namespace problp
