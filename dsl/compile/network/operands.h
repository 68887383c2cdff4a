#pragma once

#include <vector>

#include "dsl/circuit/builder.h"
#include "dsl/compile/network/factor_graph.h"

namespace problp::compilation {

// A table of circuit nodes, over the variables that elimination still has to deal with.
struct NodeTable {
  std::vector<VariableId> scope;  // each has two live states or more
  std::vector<NodeId> entries;    // the last variable fastest
};

// The tables whose product elimination sums: one for each factor, with a lookup wherever inputs are
// indices, and one for each variable's indicators. There is at least one; the target, if it has two
// live states, is in one or more, and every other variable in none or in two or more.
std::vector<NodeTable> stage_operands(const FactorGraph& graph, CircuitBuilder& builder);

}  // namespace problp::compilation
