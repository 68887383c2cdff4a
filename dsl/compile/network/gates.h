#pragma once

#include <string_view>

#include "dsl/compile/network/factor_graph.h"

// Noisy-MAX gates as factors. Neither form subtracts, so tiny probabilities keep their precision.
namespace problp::compilation {

// A new variable after each draw holds the strongest state so far. The size is linear in the
// parents, but the new variables must be summed over, which mpe cannot do.
void add_gate_as_chain(FactorGraph& graph, const Family& gate);

// One table over all the parents. Throws Error if it would be too large.
void add_gate_as_table(FactorGraph& graph, const Family& gate, std::string_view child_name);

}  // namespace problp::compilation
