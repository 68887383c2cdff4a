#pragma once

#include <span>

#include "analysis/search/finding.h"
#include "dsl/base/parallel.h"

namespace problp {

// The cheapest datapath found in each system, over the shapes of a specialised circuit and a
// precision for each node.
std::vector<Finding> tight_search(const Circuit& specialised, std::span<const System> systems,
                                  Tolerance tolerance, const Objective& objective, Effort effort,
                                  const Crew& crew);

}  // namespace problp
