#include "backends/bounds/decisions.h"

#include <algorithm>
#include <numbers>

#include "backends/bounds/difference_rule.h"
#include "backends/numbers/whole.h"

namespace problp {
namespace {

double shortfall(Real best, Real chosen, Real scale) {
  return chosen < best ? (distance(best, chosen) / scale).to_double() : 0;
}

double contest_error(const Circuit& circuit, const Contest& contest, const Outcome& outcome,
                     ErrorKind kind) {
  Real sum;
  Real best;
  for (const NodeId score : contest.scores) {
    sum = sum + outcome.exact(score);
    best = std::max(best, outcome.exact(score));
  }
  const Code state = outcome.code(circuit.outputs()[contest.output]);
  if (state >= contest.scores.size() || sum.is_zero()) return kInfinity;
  const Real chosen = outcome.exact(contest.scores[state]);
  const double error = shortfall(best, chosen, kind == ErrorKind::absolute ? sum : best);
  if (!contest.bar) return error;

  const Real posterior = chosen / sum;
  const Real threshold = *circuit.signature().threshold;
  const bool is_confident = outcome.code(circuit.outputs()[contest.output + 1]) != 0;
  if (is_confident == (posterior > threshold)) return error;
  const auto [low, high] = std::minmax(posterior, threshold);
  if (kind == ErrorKind::absolute) return std::max(error, shortfall(high, low, 1));
  return low.is_zero() ? kInfinity : std::max(error, shortfall(high, low, low));
}

// The product of the leaves that the computed maxima lead to.
Real followed_term(const Datapath& datapath, const Outcome& outcome) {
  const Circuit& circuit = *datapath.circuit;
  Real product = 1;
  for (std::vector<NodeId> open = {circuit.outputs().front()}; !open.empty();) {
    const NodeId id = open.back();
    open.pop_back();
    const Node& node = circuit[id];
    if (node.is_leaf()) {
      product = product * outcome.exact(id);
    } else if (node.operation == Operation::multiply) {
      open.insert(open.end(), {node.left(), node.right()});
    } else {
      const bool right_wins = is_greater(datapath.format(node.right()), outcome.code(node.right()),
                                         datapath.format(node.left()), outcome.code(node.left()));
      open.push_back(right_wins ? node.right() : node.left());
    }
  }
  return product;
}

double magnitude(Interval errors) { return std::max({0.0, errors.high, -errors.low}); }

// What one score's error can exceed another's by, and what it can exceed the sum's by.
struct Gaps {
  double between_scores = 0;
  Interval to_sum = Interval::nothing();
};

Gaps gaps_by_totals(const Contest& contest, const RatioErrors& ratios) {
  Interval any = Interval::nothing();
  for (const NodeId score : contest.scores) any = hull(any, ratios[score].total);
  return {any.width(), contest.sum ? any - ratios[*contest.sum].total : Interval{}};
}

Gaps gaps_by_differences(const ScoreErrors& scores) {
  Gaps gaps;
  for (std::size_t k = 0; k < scores.odds.size(); ++k) {
    gaps.between_scores = std::max(gaps.between_scores, magnitude(scores.odds[k]));
    gaps.to_sum = hull(gaps.to_sum, scores.share[k]);
  }
  return gaps;
}

double bound_from(const Gaps& gaps, const Circuit& circuit, const Contest& contest,
                  const RatioErrors& ratios, ErrorKind kind) {
  if (!std::isfinite(gaps.between_scores)) return kInfinity;
  // Two posteriors in the ratio r have a sum of at most 1, so differ by at most (1 - r) / (1 + r).
  const double choice = kind == ErrorKind::relative
                            ? relative_shortfall(gaps.between_scores)
                            : up(std::tanh(up(gaps.between_scores * std::numbers::ln2 / 2)));
  if (!contest.bar) return choice;
  // The bar is the sum times the threshold, in that order.
  const Interval of_threshold =
      ratios[circuit[*contest.bar].right()].total + ratios[*contest.bar].own;
  const Interval comparing = gaps.to_sum - of_threshold;
  if (!comparing.is_finite()) return kInfinity;
  const double ratio = relative_error({0, magnitude(comparing)});
  return std::max(choice,
                  kind == ErrorKind::relative ? ratio : up(ratio * *circuit.signature().threshold));
}

}  // namespace

double relative_shortfall(double gap) { return relative_error({-gap, 0}); }

double decision_error(const Datapath& datapath, const Outcome& outcome, ErrorKind kind) {
  const Circuit& circuit = *datapath.circuit;
  if (circuit.signature().explains()) {
    const Real best = outcome.exact(circuit.outputs().front());
    return shortfall(best, followed_term(datapath, outcome),
                     kind == ErrorKind::absolute ? 1 : best);
  }
  double worst = circuit.contests().empty() ? kInfinity : 0;  // tables of decisions have no error
  for (const Contest& contest : circuit.contests())
    worst = std::max(worst, contest_error(circuit, contest, outcome, kind));
  return worst;
}

double contest_bound(const Circuit& circuit, std::size_t contest, const CircuitFacts& facts,
                     const RatioErrors& ratios, ErrorKind kind) {
  const Contest& own = circuit.contests()[contest];
  const double bound = bound_from(gaps_by_totals(own, ratios), circuit, own, ratios, kind);
  const auto parts = std::ranges::find(facts.normalisers, contest, &Normaliser::contest);
  const auto scores =
      parts == facts.normalisers.end() ? std::nullopt : compare_scores(*parts, ratios);
  if (!scores) return bound;
  return std::min(bound, bound_from(gaps_by_differences(*scores), circuit, own, ratios, kind));
}

}  // namespace problp
