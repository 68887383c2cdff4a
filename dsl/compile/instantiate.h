#pragma once

#include "dsl/compile/compile.h"

// From a circuit for Pr(e) that has the query's inputs and target among its own inputs, to a
// circuit for the query. Every other variable's indicators become 1, and for mpe add becomes max.
namespace problp::compilation {

// Whether each term names exactly one of the target's states, so that leaving it open sums them.
bool sums_out(const Circuit& source, VariableId target);

// Node for node. Each output is a copy of its own, and so is a conditional's denominator.
Circuit instantiate_verbatim(const Circuit& source, const ResolvedQuery& query,
                             const CompileLimits& limits);
std::size_t verbatim_copies(const Signature& signature);

// Folded and shared. A conditional's outputs are left as scores.
Circuit instantiate_simplified(const Circuit& source, const ResolvedQuery& query,
                               const CompileLimits& limits);

}  // namespace problp::compilation
