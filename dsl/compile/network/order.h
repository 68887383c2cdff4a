#pragma once

#include <optional>
#include <vector>

#include "dsl/base/random.h"
#include "dsl/compile/network/operands.h"

namespace problp::compilation {

// An order that would make a table of more entries than this is given up.
inline constexpr double kHopelessEntries = 1e15;

// An order in which to eliminate every variable of the tables but the target: greedily, by the
// fewest new edges weighted by their variables' sizes. Each score is multiplied by a random number
// from 1 to 1 + noise, and ties are broken at random.
std::optional<std::vector<VariableId>> elimination_order(const FactorGraph& graph,
                                                         const std::vector<NodeTable>& tables,
                                                         double noise, Random& random);

}  // namespace problp::compilation
