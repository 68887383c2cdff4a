#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>

#include "dsl/circuit/traverse.h"
#include "dsl/compile/passes/passes.h"
#include "dsl/compile/passes/tables.h"
#include "dsl/compile/passes/trees.h"
#include "dsl/compile/roundings.h"

namespace problp::compilation {
namespace {

// Builds, for each node, one that is 1 where it is not 0.
struct Support {
  using Value = NodeId;
  CircuitBuilder* builder;

  [[nodiscard]] Value constant(Probability value) const {
    return builder->constant(value.is_zero() ? 0 : 1);
  }
  [[nodiscard]] Value indicator(const Input& input, State state) const {
    return builder->indicator(input, state);
  }
  [[nodiscard]] Value lookup(const Lookup& table) const {
    return builder->lookup(support_of(table));
  }
  [[nodiscard]] Value add(Value a, Value b) const { return max(a, b); }
  [[nodiscard]] Value multiply(Value a, Value b) const {
    return a == b ? a : builder->multiply(a, b);
  }
  [[nodiscard]] Value max(Value a, Value b) const {
    const NodeId one = builder->constant(1);
    return a == one || b == one ? one : builder->max(a, b);
  }
};

// Each list is sorted. A score that is always 0 has every factor.
Operands common_to(const std::vector<Operands>& factors, const Circuit& scores) {
  std::optional<Operands> common;
  for (const Operands& own : factors) {
    if (is_always_zero(scores, own.front())) continue;
    Operands both;
    std::ranges::set_intersection(common ? *common : own, own, std::back_inserter(both));
    common = std::move(both);
  }
  return common.value_or(Operands());
}

}  // namespace

Circuit cancel_common_factors(const Circuit& scores, Scores vanishing) {
  std::vector<Operands> factors = factors_of_outputs(scores);
  for (Operands& own : factors) std::ranges::sort(own);
  const Operands common = common_to(factors, scores);
  if (common.empty()) return scores;

  CircuitBuilder builder(scores.signature());
  const auto names = traverse(scores, builder);
  Operands outputs;
  for (const Operands& own : factors) {
    Operands rest;
    std::ranges::set_difference(own, common, std::back_inserter(rest));
    outputs.push_back(builder.product(renamed(rest, names)));
  }
  Operands guards = renamed(scores.guards(), names);
  if (vanishing == Scores::can_vanish) {
    guards.push_back(builder.product(renamed(common, traverse(scores, Support{&builder}))));
  }
  return std::move(builder).finish(std::move(outputs), std::move(guards),
                                   staging_roundings_after(scores, roundings_in_copy(scores)));
}

}  // namespace problp::compilation
