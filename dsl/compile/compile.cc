#include "dsl/compile/compile.h"

#include <algorithm>
#include <utility>

#include "dsl/circuit/traverse.h"
#include "dsl/compile/instantiate.h"
#include "dsl/compile/marked.h"
#include "dsl/compile/network/eliminate.h"
#include "dsl/compile/network/passes.h"
#include "dsl/compile/passes/passes.h"
#include "dsl/compile/roundings.h"
#include "dsl/compile/size_limit.h"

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

Circuit specialise(Circuit circuit, Scores vanishing, const Signature& signature) {
  return signature.compares_states()
             ? specialise_scores(std::move(circuit), vanishing, signature, Shape{})
             : specialise_sums(std::move(circuit), Shape{});
}

Circuit balanced(Circuit circuit) {
  return is_worth_rewriting(circuit) ? balance_trees(circuit) : std::move(circuit);
}

Scores vanishing_in(const FactorGraph& graph) {
  return graph.can_be_refuted() ? Scores::can_vanish : Scores::never_vanish;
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

// A marginal, an mpe or a conditional, with one target at most.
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

// The marginal or conditional of one of a query's targets.
ResolvedQuery for_target(const ResolvedQuery& query, std::size_t target) {
  Signature signature = query.signature;
  signature.targets = {query.signature.targets[target]};
  return {.signature = signature_of_scores(std::move(signature)),
          .targets = {query.targets[target]}};
}

// Circuits with the same inputs, side by side.
class Union {
 public:
  Union(Signature signature, CircuitBuilder::Mode mode) : builder_(std::move(signature), mode) {}

  void add(const Circuit& part) {
    const auto names = traverse(part, builder_);
    for (const NodeId output : part.outputs()) outputs_.push_back(names[output]);
    for (const NodeId guard : part.guards()) guards_.push_back(names[guard]);
    roundings_ = std::max(roundings_, staging_roundings_after(part, roundings_in_copy(part)));
  }
  [[nodiscard]] std::size_t size() const { return builder_.size(); }
  Circuit finish() && {
    return std::move(builder_).finish(std::move(outputs_), std::move(guards_), roundings_);
  }

 private:
  CircuitBuilder builder_;
  std::vector<NodeId> outputs_;
  std::vector<NodeId> guards_;
  double roundings_ = 0;
};

// An elimination for each target, sharing what comes out equal. Gives up past `most_nodes`.
std::optional<Circuit> compile_each_target(const Model& model, const ResolvedQuery& query,
                                           const CompileLimits& limits, std::size_t most_nodes) {
  Union all(signature_of_scores(query.signature), CircuitBuilder::Mode::simplify);
  Scores vanishing = Scores::never_vanish;
  for (std::size_t target = 0; target < query.targets.size(); ++target) {
    const Circuit part = compile_plain(model, for_target(query, target), limits);
    if (query.signature.compares_states()) {
      const Unnormalised own = scores_of(part);
      all.add(own.scores);
      vanishing = std::max(vanishing, own.vanishing);
    } else {
      all.add(part);
    }
    if (all.size() > most_nodes) return std::nullopt;
  }
  return specialise(std::move(all).finish(), vanishing, query.signature);
}

std::optional<Circuit> compile_downward(const Model& model, const ResolvedQuery& query,
                                        const CompileLimits& limits) {
  const ImportedCircuit* imported = model.imported();
  const auto is_linear = [&](VariableId target) { return sums_out(imported->circuit, target); };
  if (imported != nullptr && !std::ranges::all_of(query.targets, is_linear)) return std::nullopt;
  try {
    const Circuit marked = compile_marked(model, query, query.targets, limits);
    const Scores vanishing =
        imported != nullptr
            ? Scores::can_vanish
            : vanishing_in(factor_graph(*model.network(), marked_query(query, {}, {})));
    return specialise(differentiate(marked, {signature_of_scores(query.signature), query.targets}),
                      vanishing, query.signature);
  } catch (const Error&) {
    return std::nullopt;  // too large; each target alone needs less of the network
  }
}

Circuit compile_targets(const Model& model, const ResolvedQuery& query,
                        const CompileLimits& limits) {
  std::optional<Circuit> downward;
  if (query.targets.size() > 1) downward = compile_downward(model, query, limits);
  // Sharing can still shrink a union, but not by half.
  const std::size_t most_nodes = 2 * (downward ? downward->size() : limits.max_operations);
  std::optional<Circuit> each = compile_each_target(model, query, limits, most_nodes);
  if (!each && !downward) refuse_size("at least", static_cast<double>(most_nodes) / 2, limits);
  const bool each_wins = each && (!downward || operator_count(*each) <= operator_count(*downward));
  return *std::move(each_wins ? each : downward);
}

Circuit compile_verbatim(const Model& model, const ResolvedQuery& query,
                         const CompileLimits& limits) {
  if (const ImportedCircuit* imported = model.imported()) {
    return instantiate_verbatim(imported->circuit, query, limits);
  }
  return instantiate_verbatim(eliminate_with_indicators(*model.network(), query, limits), query,
                              limits);
}

}  // namespace

Circuit compile_as_given(const Model& model, const Query& query, const CompileLimits& limits) {
  const ResolvedQuery resolved = resolve(model, query);
  if (query.explain || query.kind == QueryKind::classify) {
    throw UsageError(
        "the paper method has no classifier and no explanation; drop --method paper, or ask for "
        "probabilities");
  }
  if (resolved.targets.size() <= 1) return compile_verbatim(model, resolved, limits);
  Union all(resolved.signature, CircuitBuilder::Mode::verbatim);
  const CompileLimits share{limits.max_operations / resolved.targets.size()};
  for (std::size_t target = 0; target < resolved.targets.size(); ++target) {
    all.add(compile_verbatim(model, for_target(resolved, target), share));
  }
  return std::move(all).finish();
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
