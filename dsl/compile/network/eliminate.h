#pragma once

#include <cstddef>
#include <functional>

#include "dsl/compile/compile.h"
#include "dsl/compile/network/factor_graph.h"

namespace problp::compilation {

struct EliminationGoal {
  CompileLimits limits;
  std::size_t copies = 1;                  // of the circuit, that the query will take
  bool merges_lookups = false;             // whether `finish` does
  std::function<Circuit(Circuit)> finish;  // the passes that follow
};

// Variable elimination. It searches for plans, with an effort that is counted and grows with what
// is at stake, carries out the most promising, and returns the smallest finished circuit. Throws
// Error, before making any operator, if the best plan passes the limit.
Circuit eliminate(const FactorGraph& graph, const EliminationGoal& goal);

}  // namespace problp::compilation
