#include <algorithm>
#include <map>
#include <utility>

#include "dsl/circuit/traverse.h"
#include "dsl/compile/passes/tables.h"
#include "dsl/compile/passes/targets.h"

namespace problp::compilation {
namespace {

using Mode = CircuitBuilder::Mode;

// Each of these appends a target's answers, and its guard if it needs one.

void add_lookups(CircuitBuilder& builder, const TargetScores& target, Operands& outputs,
                 Operands& guards) {
  builder.set_mode(Mode::simplify);
  const PosteriorTables tables(builder, target.scores);
  for (const Lookup& table : tables.posteriors) outputs.push_back(builder.lookup(table));
  if (target.can_vanish) guards.push_back(builder.lookup(support_of(tables.sum)));
}

void add_divides(CircuitBuilder& builder, const TargetScores& target, Operands& outputs,
                 Operands& guards) {
  builder.set_mode(Mode::verbatim);
  const NodeId sum = sum_of_scores(builder, target.scores);
  std::map<NodeId, NodeId> quotients;
  for (const NodeId score : target.scores) {
    const auto [quotient, is_new] = quotients.emplace(score, score);
    if (is_new && builder.constant_at(score) != Probability()) {
      quotient->second = builder.divide(score, sum);
    }
    outputs.push_back(quotient->second);
  }
  if (target.can_vanish) guards.push_back(sum);
}

}  // namespace

Circuit normalise(const Circuit& scores, Scores vanishing, std::size_t merge_rows) {
  CircuitBuilder builder(scores.signature(), Mode::verbatim);
  const auto names = traverse(scores, builder);
  Operands outputs;
  Operands guards = renamed(scores.guards(), names);
  std::size_t roundings = 0;
  for (TargetScores& target : scores_by_target(scores, vanishing, merge_rows)) {
    target.scores = renamed(target.scores, names);
    (target.fits_table ? add_lookups : add_divides)(builder, target, outputs, guards);
    if (target.fits_table) roundings = std::max(roundings, target.scores.size());
  }
  builder.set_mode(Mode::simplify);
  return std::move(builder).finish(std::move(outputs), std::move(guards),
                                   scores.staging_roundings() + static_cast<double>(roundings));
}

Unnormalised scores_of(const Circuit& concluded) {
  Operands scores;
  Operands guards = concluded.guards();
  for (const Contest& contest : concluded.contests()) {
    scores.insert(scores.end(), contest.scores.begin(), contest.scores.end());
    if (contest.guard) std::erase(guards, *contest.guard);
  }
  for (std::size_t i = 0; i < concluded.signature().probability_count(); ++i) {
    const Node& output = concluded[concluded.outputs()[i]];
    const bool is_quotient = output.operation == Operation::divide;
    scores.push_back(is_quotient ? output.left() : concluded.outputs()[i]);
    if (is_quotient) std::erase(guards, output.right());
  }
  const bool was_guarded = guards.size() < concluded.guards().size();
  CircuitBuilder builder(signature_of_scores(concluded.signature()), Mode::verbatim);
  const auto names = traverse(concluded, builder);
  return {.scores = std::move(builder).finish(renamed(scores, names), renamed(guards, names),
                                              concluded.staging_roundings()),
          .vanishing = was_guarded ? Scores::can_vanish : Scores::never_vanish};
}

Signature signature_of_scores(Signature signature) {
  if (signature.kind == QueryKind::classify) signature.kind = QueryKind::conditional;
  signature.labels = probability_labels(signature.targets);
  signature.decisions.clear();
  return signature;
}

}  // namespace problp::compilation
