#include <algorithm>
#include <utility>

#include "dsl/circuit/traverse.h"
#include "dsl/compile/instantiate.h"
#include "dsl/compile/marked.h"
#include "dsl/compile/roundings.h"
#include "dsl/compile/routes.h"
#include "dsl/compile/size_limit.h"

namespace problp::compilation {
namespace {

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

}  // namespace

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

Circuit compile_targets_verbatim(const Model& model, const ResolvedQuery& query,
                                 const CompileLimits& limits) {
  Union all(query.signature, CircuitBuilder::Mode::verbatim);
  const CompileLimits share{limits.max_operations / query.targets.size()};
  for (std::size_t target = 0; target < query.targets.size(); ++target) {
    all.add(compile_verbatim(model, for_target(query, target), share));
  }
  return std::move(all).finish();
}

}  // namespace problp::compilation
