#include "backends/bounds/difference_rule.h"

#include <algorithm>
#include <iterator>
#include <numbers>

namespace problp {
namespace {

// The error of the nodes in `these` that `those` lacks: a node in both products cancels.
Interval unshared(const std::vector<NodeId>& these, const std::vector<NodeId>& those,
                  const RatioErrors& errors, Interval RatioError::* part) {
  std::vector<NodeId> only;
  std::ranges::set_difference(these, those, std::back_inserter(only));
  Interval sum;
  for (const NodeId id : only) sum = sum + errors[id].*part;
  return sum;
}

Interval unshared(const Normaliser::Score& a, const Normaliser::Score& b,
                  const RatioErrors& errors) {
  return unshared(a.multiplies, b.multiplies, errors, &RatioError::own) +
         unshared(a.other_factors, b.other_factors, errors, &RatioError::total);
}

Interval worst_row(const Normaliser::Feature& feature, std::size_t k, std::size_t j,
                   const RatioErrors& errors) {
  Interval worst = Interval::nothing();
  for (std::size_t row = 0; row < feature.rows; ++row)
    worst = hull(worst, row_difference(feature, row, k, j, errors));
  return worst;
}

// Holds score k's error minus score j's, on every evidence where both are positive.
Interval difference(const Normaliser& normaliser, std::size_t k, std::size_t j,
                    const RatioErrors& errors) {
  const auto& scores = normaliser.scores;
  Interval sum = unshared(scores[k], scores[j], errors) - unshared(scores[j], scores[k], errors);
  for (const auto& feature : normaliser.features) sum = sum + worst_row(feature, k, j, errors);
  return sum;
}

// The largest |f * r * q / (1 + (r - 1) * q) - q| over q in [0, 1], for r = e^odds and f = e^scale
// on the same side of 1. It is at q = 1, or where (1 + (r - 1) * q)^2 = f * r.
double one_sided_shift(double odds, double scale) {
  if (std::abs(scale) >= std::abs(odds)) return up(std::abs(std::expm1(scale)));
  const double root = up(std::abs(std::expm1((odds + scale) / 2)));
  return up(root * root / std::abs(std::expm1(odds)));
}

}  // namespace

double probability_shift(Interval odds_shift, Interval scale) {
  constexpr double kMostShift = 8;  // keeps the rounding of expm1's argument negligible
  const Interval both = hull(odds_shift, scale);
  if (both.low < -kMostShift || both.high > kMostShift) return kInfinity;
  const auto natural = [](double bits) { return up(std::max(bits, 0.0) * std::numbers::ln2); };
  return std::max(one_sided_shift(natural(odds_shift.high), natural(scale.high)),
                  one_sided_shift(-natural(-odds_shift.low), -natural(-scale.low)));
}

std::optional<ScoreErrors> compare_scores(const Normaliser& normaliser, const RatioErrors& errors) {
  const std::size_t count = normaliser.scores.size();
  std::vector<Interval> summing(count);  // what the denominator's adds do to each score
  Interval any_summing = Interval::nothing();
  for (std::size_t k = 0; k < count; ++k) {
    if (!errors[normaliser.scores[k].node].total.is_finite()) return std::nullopt;
    for (const NodeId add : normaliser.scores[k].adds) summing[k] = summing[k] + errors[add].own;
    any_summing = hull(any_summing, summing[k]);
  }

  std::vector<Interval> odds(count);
  std::vector<Interval> share(count);
  for (std::size_t k = 0; k < count; ++k) {
    share[k] = -summing[k];
    for (std::size_t j = 0; j < k; ++j) {
      const Interval gap = difference(normaliser, k, j, errors);
      odds[k] = hull(odds[k], gap);
      odds[j] = hull(odds[j], -gap);
      share[k] = hull(share[k], gap - summing[j]);
      share[j] = hull(share[j], -gap - summing[k]);
    }
  }
  return ScoreErrors{std::move(odds), std::move(share), any_summing};
}

std::vector<double> quotient_bounds(const Normaliser& normaliser, const RatioErrors& errors,
                                    ErrorKind kind) {
  std::vector<double> bounds(normaliser.quotients.size(), kInfinity);
  const auto scores = bounds.empty() ? std::nullopt : compare_scores(normaliser, errors);
  for (std::size_t i = 0; scores && i < bounds.size(); ++i) {
    const auto [node, k] = normaliser.quotients[i];
    const Interval dividing = errors[node].own;
    // A quotient is at most 1, so a relative bound is an absolute one too.
    bounds[i] = relative_error(scores->share[k] + dividing);
    if (kind == ErrorKind::absolute) {
      bounds[i] =
          std::min(bounds[i], probability_shift(scores->odds[k], dividing - scores->any_summing));
    }
  }
  return bounds;
}

}  // namespace problp
