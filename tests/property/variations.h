#pragma once

#include "backends/numbers/datapath.h"
#include "dsl/base/random.h"
#include "tests/support/random_network.h"

namespace problp::testing {

// A conditional becomes a classifier, with or without a threshold, or gains targets, or both. A
// marginal gains targets, and an mpe its explanation.
Problem with_decisions(Problem problem, Random& random);

// Names every state as an interval, some with gaps between, and makes the inputs raw.
Problem with_raw_inputs(Problem problem, Random& random);

// In any shape, with precisions and roundings that no search would propose. Throws Infeasible if it
// needs more than 64 bits.
Datapath random_datapath(const Problem& problem, System system, Random& random);

}  // namespace problp::testing
