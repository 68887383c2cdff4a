#include "analysis/search/row_offsets.h"

#include <algorithm>
#include <cmath>

namespace problp {
namespace {

// Points on a circle of length 1: the turn, in [-1/2, 1/2], that centres their shortest arc on 0.
double centring_turn(std::vector<double>& points) {
  if (points.empty()) return 0;
  std::ranges::sort(points);
  double widest_gap = points.front() + 1 - points.back();
  double arc_start = points.front();
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (points[i] - points[i - 1] > widest_gap) {
      widest_gap = points[i] - points[i - 1];
      arc_start = points[i];
    }
  }
  return std::remainder(-(arc_start + (1 - widest_gap) / 2), 1);
}

// The one precision of a feature's lookups, if each score has at most one of them.
std::optional<int> common_precision(const Normaliser::Feature& feature, const Plan& plan) {
  std::optional<int> bits;
  for (const std::vector<NodeId>& lookups : feature.lookups) {
    if (lookups.empty()) continue;
    const int own = plan.precisions[lookups.front()].bits;
    if (lookups.size() > 1 || bits.value_or(own) != own) return std::nullopt;
    bits = own;
  }
  return bits;
}

void cancel(const Circuit& circuit, const Normaliser::Feature& feature, int bits, Plan& plan) {
  std::vector<Real> factors;
  std::vector<double> points;
  for (std::size_t row = 0; row < feature.rows; ++row) {
    points.clear();
    for (const std::vector<NodeId>& lookups : feature.lookups) {
      // A score without this feature has an exact 1 in its place.
      const Real entry =
          lookups.empty() ? Real(1) : circuit.lookup(circuit[lookups.front()]).entries[row];
      if (entry.is_zero()) continue;
      const double units = std::ldexp(std::log2(entry.mantissa()), bits);
      points.push_back(units - std::floor(units));
    }
    factors.emplace_back(std::exp2(std::ldexp(centring_turn(points), -bits)));
  }
  for (const std::vector<NodeId>& lookups : feature.lookups) {
    for (const NodeId id : lookups) {
      std::vector<Probability>& entries = plan.leaf_overrides[id] = leaf_values(circuit, id);
      std::ranges::transform(entries, factors, entries.begin(), std::multiplies{});
    }
  }
}

}  // namespace

void cancel_row_errors(const Circuit& circuit, const std::vector<Normaliser>& normalisers,
                       Plan& plan) {
  if (plan.system != System::log) return;
  for (const Normaliser& normaliser : normalisers) {
    for (const Normaliser::Feature& feature : normaliser.features) {
      const auto bits = common_precision(feature, plan);
      if (!bits) continue;
      plan.leaf_overrides.resize(circuit.size());
      cancel(circuit, feature, *bits, plan);
    }
  }
}

}  // namespace problp
