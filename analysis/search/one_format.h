#pragma once

#include "analysis/search/finding.h"
#include "backends/bounds/analytic.h"

// Designs that give every node the same format.
namespace problp {

// With the least range that fits, unless `range_bits` is given. Throws Infeasible.
Datapath one_format_datapath(const std::shared_ptr<const Circuit>& circuit,
                             const CircuitFacts& facts, System system, int precision_bits,
                             std::optional<int> range_bits = {});

// The paper's search: from 2 bits up, the first precision whose bound meets the tolerance.
Finding paper_search(const std::shared_ptr<const Circuit>& circuit, const CircuitFacts& facts,
                     System system, Tolerance tolerance);

}  // namespace problp
