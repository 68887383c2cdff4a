#pragma once

#include <vector>

#include "dsl/circuit/circuit.h"
#include "tests/support/random_network.h"

namespace problp::testing {

// Throws unless each circuit gives the brute-force answer on every evidence: the same status, the
// same zeros, and values within the roundings that the circuit owns up to.
void require_agreement(const Problem& problem, const std::vector<Circuit>& circuits);

// The network as another tool would hand it over: a circuit for Pr(e).
Model as_imported(const Network& network);

}  // namespace problp::testing
