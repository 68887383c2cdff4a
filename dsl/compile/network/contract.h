#pragma once

#include <vector>

#include "dsl/compile/compile.h"
#include "dsl/compile/network/operands.h"
#include "dsl/compile/network/plan.h"

namespace problp::compilation {

// Carries out a plan. The circuit's outputs are the sums themselves, also for a conditional. Throws
// Error if the estimate was too low, and the limit is passed after all.
Circuit contract(const FactorGraph& graph, const ContractionPlan& plan,
                 std::vector<NodeTable> operands, CircuitBuilder builder,
                 const CompileLimits& limits);

}  // namespace problp::compilation
