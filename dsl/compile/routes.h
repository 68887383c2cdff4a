#pragma once

#include <span>

#include "dsl/compile/compile.h"
#include "dsl/compile/network/factor_graph.h"
#include "dsl/compile/passes/passes.h"

// The ways from a model to a circuit, of which compile() and compile_as_given() choose one.
namespace problp::compilation {

// A marginal, an mpe or a conditional, with one target at most.
Circuit compile_plain(const Model& model, const ResolvedQuery& query, const CompileLimits& limits);
Circuit compile_verbatim(const Model& model, const ResolvedQuery& query,
                         const CompileLimits& limits);

// The circuit that marked.h walks down.
Circuit compile_marked(const Model& model, const ResolvedQuery& query,
                       std::span<const VariableId> marked, const CompileLimits& limits);

// Any number of targets, and a classifier's decisions.
Circuit compile_targets(const Model& model, const ResolvedQuery& query,
                        const CompileLimits& limits);
Circuit compile_targets_verbatim(const Model& model, const ResolvedQuery& query,
                                 const CompileLimits& limits);

// The passes from sums or scores to the outputs of `signature`.
Circuit specialise(Circuit circuit, Scores vanishing, const Signature& signature);
Scores vanishing_in(const FactorGraph& graph);

}  // namespace problp::compilation
