#pragma once

#include "dsl/circuit/arithmetic.h"
#include "dsl/circuit/circuit.h"

namespace problp {

// Every node's value on one valid evidence, to 53 bits and with no underflow.
struct Exact : RealArithmetic {
  Exact(const Signature& signature, const Evidence& evidence)
      : signature_(&signature), evidence_(&evidence) {}

  static Value constant(Probability value) { return value; }
  [[nodiscard]] Value indicator(const Input& input, State state) const {
    return input.allows((*evidence_)[input.id], state) ? Real::power_of_two(0) : Real();
  }
  [[nodiscard]] Value lookup(const Lookup& table) const {
    return table.entries[table.row(*signature_, *evidence_)];
  }

 private:
  const Signature* signature_;
  const Evidence* evidence_;
};

// The status is bad_input for a code out of range, and impossible where a guard is zero.
Answer exact_answer(const Circuit& circuit, const Evidence& evidence);

}  // namespace problp
