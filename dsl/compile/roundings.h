#pragma once

#include <functional>

#include "dsl/circuit/circuit.h"

// How passes account for Circuit::staging_roundings.
namespace problp {

// Until the last pass a conditional's outputs are scores, in proportion to its answers. An error in
// them reaches the answer twice: through the numerator and through the denominator.
inline double roundings_in_answer(const Signature& signature, double roundings_in_outputs) {
  return signature.compares_states() ? 2 * roundings_in_outputs : roundings_in_outputs;
}

// The most roundings that reach any output, if each node adds `own` of them to its operands'.
double roundings_in_outputs(const Circuit& circuit, const std::function<double(NodeId)>& own);

// The same for a copy in which any operator may have folded, and each leaf has changed by
// `in_leaf`.
double roundings_in_copy(const Circuit& circuit, const std::function<double(NodeId)>& in_leaf = {});

// The staging roundings of a circuit whose outputs have this many more than the source's.
inline double staging_roundings_after(const Circuit& source, double roundings_in_outputs) {
  return source.staging_roundings() + roundings_in_answer(source.signature(), roundings_in_outputs);
}

}  // namespace problp
