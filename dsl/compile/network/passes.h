#pragma once

#include <cstddef>

#include "dsl/compile/network/factor_graph.h"

// The passes over a factor graph, each in the file of its name. None changes an answer.
namespace problp::compilation {

// Drops each hidden variable that only its own table holds, if that table's rows sum to 1, and
// then the variables that this leaves in the same position. A maximum has no such variables.
void drop_barren(FactorGraph& graph);

inline constexpr std::size_t kMostLookupRows = std::size_t{1} << 16U;

// Makes indices of the observed variables, which cuts the network at them, and of the optional
// leaves, whose tables gain an entry for "missing". An input keeps its indicators where a lookup
// would have more than kMostLookupRows rows.
void index_inputs(FactorGraph& graph);

// For a conditional, drops the parts that are cut off from the target and are never zero.
void drop_unrelated(FactorGraph& graph);

// Takes from each variable the states that some factor makes zero whatever the others are.
void drop_dead_states(FactorGraph& graph);

}  // namespace problp::compilation
