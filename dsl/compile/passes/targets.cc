#include "dsl/compile/passes/targets.h"

#include <algorithm>

#include "dsl/circuit/traverse.h"
#include "dsl/compile/passes/tables.h"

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

bool fits_table(const Circuit& circuit, const Operands& scores, std::size_t merge_rows) {
  Scope scope;
  auto most_rows = static_cast<double>(merge_rows);
  for (const NodeId score : scores) {
    const Node& node = circuit[score];
    if (!node.is_leaf()) return false;
    if (node.is_constant()) continue;
    const Scope own = node.operation == Operation::lookup ? circuit.lookup(node).inputs
                                                          : Scope{circuit.input(node).id};
    scope = united(scope, own);
    most_rows = std::max(most_rows, row_count(own, circuit.signature()));
  }
  return row_count(scope, circuit.signature()) <= most_rows;
}

}  // namespace

std::vector<TargetScores> scores_by_target(const Circuit& scores, Scores vanishing,
                                           std::size_t merge_rows) {
  const auto never_zero = traverse(scores, NeverZero{});
  std::vector<TargetScores> targets;
  auto first = scores.outputs().begin();
  for (const Subject& target : scores.signature().targets) {
    const Operands own(first, first + std::ssize(target.states));
    first += std::ssize(own);
    targets.push_back(
        {.scores = own,
         .can_vanish = vanishing == Scores::can_vanish &&
                       std::ranges::none_of(own, [&](NodeId score) { return never_zero[score]; }),
         .fits_table = fits_table(scores, own, merge_rows)});
  }
  return targets;
}

PosteriorTables::PosteriorTables(const CircuitBuilder& builder, const Operands& scores)
    : sum{.inputs = {}, .entries = {0}} {
  for (const NodeId score : scores) {
    posteriors.push_back(table_of(builder, score));
    sum = combine(Operation::add, sum, posteriors.back(), builder.signature());
  }
  for (Lookup& table : posteriors)
    table = combine(Operation::divide, table, sum, builder.signature());
}

NodeId sum_of_scores(CircuitBuilder& builder, Operands scores) {
  std::erase_if(scores, [&](NodeId id) { return builder.constant_at(id) == Probability(); });
  return builder.sum(std::move(scores));
}

}  // namespace problp::compilation
