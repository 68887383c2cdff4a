#pragma once

#include <vector>

#include "backends/bounds/analytic.h"

namespace problp {

// Evidence that the difference rule points to: for a pair of scores, the row of each feature where
// their errors differ most. Gives up to `count`, the pairs that differ most first.
std::vector<Evidence> suspect_evidence(const Datapath& datapath, const CircuitFacts& facts,
                                       std::size_t count);

}  // namespace problp
