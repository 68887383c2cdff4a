#include <algorithm>
#include <set>
#include <utility>

#include "dsl/circuit/traverse.h"
#include "dsl/compile/passes/tables.h"
#include "dsl/compile/passes/targets.h"

namespace problp::compilation {
namespace {

using Mode = CircuitBuilder::Mode;

class Classifier {
 public:
  Classifier(const Circuit& scores, const Signature& signature)
      : source_(scores),
        threshold_(signature.threshold),
        builder_(signature, Mode::verbatim),
        names_(traverse(scores, builder_)),
        guards_(renamed(scores.guards(), names_)) {
    builder_.set_mode(Mode::simplify);
  }

  // The decisions are worked out now, row by row.
  void add_tables(const TargetScores& target) {
    const PosteriorTables tables(builder_, renamed(target.scores, names_));
    const std::size_t rows = tables.sum.entries.size();
    std::vector<std::size_t> chosen(rows);
    std::vector<std::size_t> confident(rows);
    for (std::size_t row = 0; row < rows; ++row) {
      const auto best = std::ranges::max_element(
          tables.posteriors, {}, [&](const Lookup& table) { return table.entries[row]; });
      chosen[row] = static_cast<std::size_t>(best - tables.posteriors.begin());
      confident[row] = best->entries[row] > threshold_.value_or(0) ? 1 : 0;
    }
    outputs_.push_back(whole_numbers(tables.sum, chosen));
    if (threshold_) outputs_.push_back(whole_numbers(tables.sum, confident));
    if (target.can_vanish) guards_.push_back(builder_.lookup(support_of(tables.sum)));
    roundings_ = std::max(roundings_, target.scores.size());
  }

  void add_contest(const TargetScores& target) {
    Contest contest{.scores = renamed(target.scores, names_), .output = outputs_.size()};
    const Entrant winner = tournament(contest.scores);
    outputs_.push_back(winner.state);
    if (threshold_) {
      builder_.set_mode(Mode::verbatim);
      contest.sum = sum_of_scores(builder_, contest.scores);
      contest.bar = builder_.multiply(*contest.sum, builder_.constant(*threshold_));
      outputs_.push_back(builder_.greater(winner.score, *contest.bar));
      builder_.set_mode(Mode::simplify);
    }
    if (target.can_vanish) {
      contest.guard = contest.sum.value_or(winner.score);
      guards_.push_back(*contest.guard);
    }
    contests_.push_back(std::move(contest));
  }

  Circuit finish() && {
    return std::move(builder_).finish(std::move(outputs_), std::move(guards_),
                                      source_.staging_roundings() + static_cast<double>(roundings_),
                                      std::move(contests_));
  }

 private:
  struct Entrant {
    NodeId score;
    NodeId state;
  };

  // A lookup for each number but 0 says where it is.
  NodeId whole_numbers(Lookup is_here, const std::vector<std::size_t>& numbers) {
    Operands parts;
    for (const std::size_t number : std::set(numbers.begin(), numbers.end())) {
      std::ranges::transform(numbers, is_here.entries.begin(),
                             [&](std::size_t other) { return other == number ? 1.0 : 0.0; });
      const NodeId condition = builder_.lookup(is_here);
      parts.push_back(builder_.gate(condition, builder_.state(id_at<State>(number))));
    }
    return builder_.balanced(Operation::merge, std::move(parts));
  }

  // Neighbours meet, and the later one must be greater to win.
  Entrant tournament(const Operands& scores) {
    std::vector<Entrant> round;
    for (const State state : Ids<State>(scores.size())) {
      if (builder_.constant_at(scores[index(state)]) == Probability()) continue;
      round.push_back({scores[index(state)], builder_.state(state)});
    }
    if (round.empty()) return {scores.front(), builder_.state(State{0})};
    while (round.size() > 1) {
      std::vector<Entrant> next;
      for (std::size_t at = 0; at < round.size(); at += 2) {
        next.push_back(at + 1 < round.size() ? meet(round[at], round[at + 1]) : round[at]);
      }
      round = std::move(next);
    }
    return round.front();
  }

  // Nothing is folded on exact values here: the proof takes the computed scores to decide.
  Entrant meet(Entrant earlier, Entrant later) {
    builder_.set_mode(Mode::verbatim);
    const NodeId later_wins = builder_.greater(later.score, earlier.score);
    const NodeId score = builder_.max(earlier.score, later.score);
    builder_.set_mode(Mode::simplify);
    const NodeId earlier_wins = builder_.greater(builder_.state(State{1}), later_wins);
    const NodeId if_later = builder_.gate(later_wins, later.state);
    return {score, builder_.merge(if_later, builder_.gate(earlier_wins, earlier.state))};
  }

  const Circuit& source_;
  std::optional<double> threshold_;
  CircuitBuilder builder_;
  IdVector<NodeId, NodeId> names_;
  Operands guards_;
  Operands outputs_;
  std::vector<Contest> contests_;
  std::size_t roundings_ = 0;
};

}  // namespace

Circuit classify(const Circuit& scores, const Signature& signature, Scores vanishing,
                 std::size_t merge_rows) {
  const std::vector<TargetScores> targets = scores_by_target(scores, vanishing, merge_rows);
  const bool fits_tables = std::ranges::all_of(targets, &TargetScores::fits_table);
  Classifier classifier(scores, signature);
  for (const TargetScores& target : targets) {
    fits_tables ? classifier.add_tables(target) : classifier.add_contest(target);
  }
  return std::move(classifier).finish();
}

}  // namespace problp::compilation
