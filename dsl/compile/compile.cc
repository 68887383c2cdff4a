#include "dsl/compile/compile.h"

#include <utility>

#include "dsl/base/error.h"
#include "dsl/compile/instantiate.h"
#include "dsl/compile/marked.h"
#include "dsl/compile/network/eliminate.h"
#include "dsl/compile/network/passes.h"
#include "dsl/compile/passes/passes.h"
#include "dsl/compile/routes.h"

namespace problp {
namespace compilation {
namespace {

// A larger circuit is only ever evaluated, and rewriting it would take longer than it saves.
constexpr std::size_t kMostNodesRewritten = 2'000'000;

bool is_worth_rewriting(const Circuit& circuit) { return circuit.size() <= kMostNodesRewritten; }

Circuit specialise_sums(Circuit circuit, Shape shape) {
  if (!is_worth_rewriting(circuit)) return circuit;
  circuit = merge_lookups(circuit, shape.merge_rows);
  circuit = snap_to_one(circuit);
  return merge_lookups(circuit, shape.merge_rows);
}

// From scores to the outputs of `signature`.
Circuit specialise_scores(Circuit scores, Scores vanishing, const Signature& signature,
                          Shape shape) {
  if (is_worth_rewriting(scores)) {
    scores = cancel_common_factors(scores, vanishing);
    scores = merge_lookups(scores, shape.merge_rows);
    scores = snap_to_one(scores);
    scores = scale_rows(scores, shape.row_scale);
    scores = cancel_common_factors(scores, vanishing);
    scores = merge_lookups(scores, shape.merge_rows);
  }
  return signature.kind == QueryKind::classify
             ? classify(scores, signature, vanishing, shape.merge_rows)
             : normalise(scores, vanishing, shape.merge_rows);
}

Circuit balanced(Circuit circuit) {
  return is_worth_rewriting(circuit) ? balance_trees(circuit) : std::move(circuit);
}

Circuit eliminate_with_indicators(const Network& network, const ResolvedQuery& query,
                                  const CompileLimits& limits) {
  FactorGraph graph = factor_graph(network, marked_query(query, query.targets, network.variables));
  drop_barren(graph);
  drop_dead_states(graph);
  return eliminate(graph, {.limits = limits,
                           .copies = verbatim_copies(query.signature),
                           .merges_lookups = false,
                           .finish = balanced});
}

Circuit eliminate_with_lookups(const Network& network, const ResolvedQuery& query,
                               const CompileLimits& limits) {
  FactorGraph graph = factor_graph(network, query);
  drop_barren(graph);
  index_inputs(graph);
  drop_unrelated(graph);
  drop_dead_states(graph);
  const Scores vanishing = vanishing_in(graph);
  const auto finish = [&](Circuit circuit) {
    return specialise(std::move(circuit), vanishing, query.signature);
  };
  return eliminate(graph, {.limits = limits, .merges_lookups = true, .finish = finish});
}

}  // namespace

Circuit specialise(Circuit circuit, Scores vanishing, const Signature& signature) {
  return signature.compares_states()
             ? specialise_scores(std::move(circuit), vanishing, signature, Shape{})
             : specialise_sums(std::move(circuit), Shape{});
}

Scores vanishing_in(const FactorGraph& graph) {
  return graph.can_be_refuted() ? Scores::can_vanish : Scores::never_vanish;
}

Circuit compile_plain(const Model& model, const ResolvedQuery& query, const CompileLimits& limits) {
  if (const ImportedCircuit* imported = model.imported()) {
    return specialise(instantiate_simplified(imported->circuit, query, limits), Scores::can_vanish,
                      query.signature);
  }
  return eliminate_with_lookups(*model.network(), query, limits);
}

Circuit compile_marked(const Model& model, const ResolvedQuery& query,
                       std::span<const VariableId> marked, const CompileLimits& limits) {
  constexpr std::size_t kGrowth = 4;  // of the walk down
  const ResolvedQuery source = marked_query(query, marked, model.variables());
  if (const ImportedCircuit* imported = model.imported()) {
    return instantiate_simplified(imported->circuit, source,
                                  {.max_operations = limits.max_operations / kGrowth});
  }
  FactorGraph graph = factor_graph(*model.network(), source);
  for (const VariableId variable : marked) graph.variables[variable].is_marked = true;
  drop_barren(graph);
  index_inputs(graph);
  drop_dead_states(graph);
  return eliminate(graph, {.limits = limits, .copies = kGrowth, .finish = balanced});
}

Circuit compile_verbatim(const Model& model, const ResolvedQuery& query,
                         const CompileLimits& limits) {
  if (const ImportedCircuit* imported = model.imported()) {
    return instantiate_verbatim(imported->circuit, query, limits);
  }
  return instantiate_verbatim(eliminate_with_indicators(*model.network(), query, limits), query,
                              limits);
}

}  // namespace compilation

using namespace compilation;

Circuit compile_as_given(const Model& model, const Query& query, const CompileLimits& limits) {
  const ResolvedQuery resolved = resolve(model, query);
  if (query.explain || query.kind == QueryKind::classify) {
    throw UsageError(
        "the paper method has no classifier and no explanation; drop --method paper, or ask for "
        "probabilities");
  }
  if (resolved.targets.size() <= 1) return compile_verbatim(model, resolved, limits);
  return compile_targets_verbatim(model, resolved, limits);
}

Circuit compile(const Model& model, const Query& query, const CompileLimits& limits) {
  const ResolvedQuery resolved = resolve(model, query);
  if (query.explain) {
    return trace_explanation(compile_marked(model, resolved, resolved.explained, limits), resolved,
                             model.network() != nullptr);
  }
  if (resolved.targets.size() > 1 || query.kind == QueryKind::classify) {
    return compile_targets(model, resolved, limits);
  }
  return compile_plain(model, resolved, limits);
}

Circuit reshape(const Circuit& circuit, Shape shape) {
  if (circuit.count(Operation::divide) > 0 || !circuit.contests().empty()) {
    auto [scores, vanishing] = scores_of(circuit);
    return specialise_scores(std::move(scores), vanishing, circuit.signature(), shape);
  }
  return circuit.signature().decisions.empty() ? specialise_sums(circuit, shape) : circuit;
}

}  // namespace problp
