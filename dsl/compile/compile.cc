#include "dsl/compile/compile.h"

#include <utility>

#include "dsl/compile/instantiate.h"
#include "dsl/compile/network/eliminate.h"
#include "dsl/compile/network/passes.h"
#include "dsl/compile/passes/passes.h"

namespace problp {
namespace {

using namespace compilation;

// A larger circuit is only ever evaluated, and rewriting it would take longer than it saves.
constexpr std::size_t kMostNodesRewritten = 2'000'000;

bool is_worth_rewriting(const Circuit& circuit) { return circuit.size() <= kMostNodesRewritten; }

Circuit specialise_sums(Circuit circuit, Shape shape) {
  if (!is_worth_rewriting(circuit)) return circuit;
  circuit = merge_lookups(circuit, shape.merge_rows);
  circuit = snap_to_one(circuit);
  return merge_lookups(circuit, shape.merge_rows);
}

Circuit specialise_scores(Circuit scores, Scores vanishing, Shape shape) {
  if (is_worth_rewriting(scores)) {
    scores = cancel_common_factors(scores, vanishing);
    scores = merge_lookups(scores, shape.merge_rows);
    scores = snap_to_one(scores);
    scores = scale_rows(scores, shape.row_scale);
    scores = cancel_common_factors(scores, vanishing);
    scores = merge_lookups(scores, shape.merge_rows);
  }
  return normalise(scores, vanishing, shape.merge_rows);
}

Circuit specialise(Circuit circuit, Scores vanishing) {
  return circuit.signature().kind == QueryKind::conditional
             ? specialise_scores(std::move(circuit), vanishing, Shape{})
             : specialise_sums(std::move(circuit), Shape{});
}

// The query for Pr(e), or for mpe, that has the target as one more input.
ResolvedQuery without_target(ResolvedQuery query, const Variables& variables) {
  if (!query.target) return query;
  Signature& signature = query.signature;
  const Variable& target = variables[*query.target];
  signature.inputs.push_back({.id = id_at<InputId>(signature.inputs.size()),
                              .variable = *query.target,
                              .name = target.name,
                              .states = target.states,
                              .optional = true});
  signature.kind = QueryKind::marginal;
  signature.labels.resize(1);
  query.target.reset();
  return query;
}

Circuit eliminate_with_indicators(const Network& network, const ResolvedQuery& query,
                                  const CompileLimits& limits) {
  FactorGraph graph = factor_graph(network, without_target(query, network.variables));
  drop_barren(graph);
  drop_dead_states(graph);
  const auto finish = [](Circuit circuit) {
    return is_worth_rewriting(circuit) ? balance_trees(circuit) : std::move(circuit);
  };
  return eliminate(graph, {.limits = limits,
                           .copies = verbatim_copies(query.signature),
                           .merges_lookups = false,
                           .finish = finish});
}

Circuit eliminate_with_lookups(const Network& network, const ResolvedQuery& query,
                               const CompileLimits& limits) {
  FactorGraph graph = factor_graph(network, query);
  drop_barren(graph);
  index_inputs(graph);
  drop_unrelated(graph);
  drop_dead_states(graph);
  const Scores vanishing = graph.can_be_refuted() ? Scores::can_vanish : Scores::never_vanish;
  const auto finish = [&](Circuit circuit) { return specialise(std::move(circuit), vanishing); };
  return eliminate(graph, {.limits = limits, .merges_lookups = true, .finish = finish});
}

}  // namespace

Circuit compile_as_given(const Model& model, const Query& query, const CompileLimits& limits) {
  const ResolvedQuery resolved = resolve(model, query);
  if (const ImportedCircuit* imported = model.imported()) {
    return instantiate_verbatim(imported->circuit, resolved, limits);
  }
  return instantiate_verbatim(eliminate_with_indicators(*model.network(), resolved, limits),
                              resolved, limits);
}

Circuit compile(const Model& model, const Query& query, const CompileLimits& limits) {
  const ResolvedQuery resolved = resolve(model, query);
  if (const ImportedCircuit* imported = model.imported()) {
    return specialise(instantiate_simplified(imported->circuit, resolved, limits),
                      Scores::can_vanish);
  }
  return eliminate_with_lookups(*model.network(), resolved, limits);
}

Circuit reshape(const Circuit& circuit, Shape shape) {
  if (circuit.count(Operation::divide) == 0) return specialise_sums(circuit, shape);
  auto [scores, vanishing] = scores_of(circuit);
  return specialise_scores(std::move(scores), vanishing, shape);
}

}  // namespace problp
