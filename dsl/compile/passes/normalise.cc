#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "dsl/circuit/traverse.h"
#include "dsl/compile/passes/passes.h"
#include "dsl/compile/passes/tables.h"
#include "dsl/compile/passes/trees.h"

namespace problp::compilation {
namespace {

// True only for nodes that no evidence makes 0.
struct NeverZero {
  using Value = bool;

  static Value constant(Probability value) { return !value.is_zero(); }
  static Value indicator(const Input& /*input*/, State /*state*/) { return false; }
  static Value lookup(const Lookup& table) {
    return std::ranges::none_of(table.entries, &Probability::is_zero);
  }
  static Value add(Value a, Value b) { return a || b; }
  static Value multiply(Value a, Value b) { return a && b; }
  static Value max(Value a, Value b) { return a || b; }
};

bool needs_guard(const Circuit& scores, Scores vanishing) {
  if (vanishing == Scores::never_vanish) return false;
  const auto never_zero = traverse(scores, NeverZero{});
  return std::ranges::none_of(scores.outputs(), [&](NodeId score) { return never_zero[score]; });
}

std::optional<Circuit> as_lookups(const Circuit& scores, bool guarded, std::size_t merge_rows) {
  if (!std::ranges::all_of(scores.outputs(), [&](NodeId id) { return scores[id].is_leaf(); })) {
    return std::nullopt;
  }
  const Signature& signature = scores.signature();
  CircuitBuilder builder(signature);
  const auto names = traverse(scores, builder);
  std::vector<Lookup> tables;
  Scope scope;
  for (const NodeId score : scores.outputs()) {
    tables.push_back(table_of(builder, names[score]));
    scope = united(scope, tables.back().inputs);
    merge_rows = std::max(merge_rows, tables.back().entries.size());
  }
  if (row_count(scope, signature) > static_cast<double>(merge_rows)) return std::nullopt;

  Lookup sum{.inputs = {}, .entries = {0}};
  for (const Lookup& table : tables) sum = combine(Operation::add, sum, table, signature);
  Operands outputs;
  for (const Lookup& table : tables) {
    outputs.push_back(builder.lookup(combine(Operation::divide, table, sum, signature)));
  }
  Operands guards = renamed(scores.guards(), names);
  if (guarded) guards.push_back(builder.lookup(support_of(sum)));
  return std::move(builder).finish(std::move(outputs), std::move(guards),
                                   scores.staging_roundings() + static_cast<double>(tables.size()));
}

// Verbatim, so that the sum keeps every score as an operand, even two that are constants.
Circuit with_divides(const Circuit& scores, bool guarded) {
  CircuitBuilder builder(scores.signature(), CircuitBuilder::Mode::verbatim);
  const auto names = traverse(scores, builder);
  Operands outputs = renamed(scores.outputs(), names);
  Operands terms = outputs;
  std::erase_if(terms, [&](NodeId id) { return builder.constant_at(id) == Probability(); });
  const NodeId sum = builder.sum(terms);
  std::map<NodeId, NodeId> quotients;
  for (const NodeId term : terms) {
    if (!quotients.contains(term)) quotients.emplace(term, builder.divide(term, sum));
  }
  for (NodeId& output : outputs) {
    if (quotients.contains(output)) output = quotients.at(output);
  }
  Operands guards = renamed(scores.guards(), names);
  if (guarded) guards.push_back(sum);
  return std::move(builder).finish(std::move(outputs), std::move(guards),
                                   scores.staging_roundings());
}

}  // namespace

Circuit normalise(const Circuit& scores, Scores vanishing, std::size_t merge_rows) {
  const bool guarded = needs_guard(scores, vanishing);
  if (auto lookups = as_lookups(scores, guarded, merge_rows)) return *std::move(lookups);
  return with_divides(scores, guarded);
}

Unnormalised scores_of(const Circuit& conditional) {
  Operands scores = conditional.outputs();
  Operands guards = conditional.guards();
  for (NodeId& score : scores) {
    const Node& output = conditional[score];
    if (output.operation != Operation::divide) continue;
    score = output.left();
    std::erase(guards, output.right());
  }
  const bool was_guarded = guards.size() < conditional.guards().size();
  CircuitBuilder builder(conditional.signature(), CircuitBuilder::Mode::verbatim);
  const auto names = traverse(conditional, builder);
  return {.scores = std::move(builder).finish(renamed(scores, names), renamed(guards, names),
                                              conditional.staging_roundings()),
          .vanishing = was_guarded ? Scores::can_vanish : Scores::never_vanish};
}

}  // namespace problp::compilation
