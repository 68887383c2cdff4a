#include "analysis/search/allocation.h"

#include <algorithm>
#include <numbers>
#include <utility>

#include "analysis/search/sensitivity.h"
#include "backends/numbers/arithmetic.h"

namespace problp {
namespace {

constexpr int kMostLevelsTried = 24;
constexpr int kUsualLevelsTried = 6;
constexpr int kMostRebalancings = 3;
constexpr double kLevelResolution = 1.0 / 16;
constexpr double kLongestStep = 16;
constexpr double kFarBits = 1e6;  // stands for an infinite shift

// Only differences between scores count in a conditional, so inside them a rounding's bias is free.
Plan blank_plan(const Workbench& bench, System system) {
  const Circuit& circuit = bench.circuit();
  Plan plan{.system = system,
            .precisions = IdVector<NodeId, Precision>(circuit.size()),
            .log_add_degree = 1};
  if (system == System::fixed) return plan;
  for (const Normaliser& normaliser : bench.facts().normalisers) {
    for (const auto& score : normaliser.scores)
      plan.precisions[score.node].rounding = Rounding::down;
  }
  for (std::size_t position = circuit.size(); position-- > 0;) {
    const auto id = id_at<NodeId>(position);
    if (circuit[id].is_leaf() || plan.precisions[id].rounding != Rounding::down) continue;
    plan.precisions[circuit[id].left()].rounding = Rounding::down;
    plan.precisions[circuit[id].right()].rounding = Rounding::down;
  }
  return plan;
}

Plan plan_at(const Allocation& allocation, double level) {
  Plan plan = allocation.plan;
  const double most = most_precision_bits(plan.system);
  for (const NodeId id : ids(plan.precisions)) {
    plan.precisions[id].bits =
        static_cast<int>(std::clamp(level + allocation.shifts[id], 0.0, most));
  }
  return plan;
}

// The levels between which the least one that meets the tolerance lies.
class Bracket {
 public:
  explicit Bracket(const Allocation& allocation) {
    const auto [least, most] = std::ranges::minmax(allocation.shifts);
    resolution_ = least == most ? 1 : kLevelResolution;
    failing_ = -most - resolution_;
    meeting_ = most_precision_bits(allocation.plan.system) - least + resolution_;
  }

  void record(double level, bool enough) { (enough ? meeting_ : failing_) = level; }
  [[nodiscard]] bool is_closed() const { return meeting_ - failing_ < 1.5 * resolution_; }

  // The level nearest `wanted` that can still tell something new.
  [[nodiscard]] double inside(double wanted) const {
    return std::clamp(std::round(wanted / resolution_) * resolution_, failing_ + resolution_,
                      std::max(meeting_ - resolution_, failing_ + resolution_));
  }
  // A guess that leaves the bracket has overshot, so halving does better.
  [[nodiscard]] double next(double level, double step) const {
    const double wanted = level + std::clamp(step, -kLongestStep, kLongestStep);
    return inside(wanted > failing_ && wanted < meeting_ ? wanted : (failing_ + meeting_) / 2);
  }
  [[nodiscard]] double resolution() const { return resolution_; }

 private:
  double resolution_;
  double failing_;
  double meeting_;
};

// What one more bit costs at each node, with a part of what it costs the node's users.
IdVector<NodeId, double> costs_per_bit(const Workbench& bench, const Allocation& even) {
  const Circuit& circuit = bench.circuit();
  const double level = std::clamp(even.level, 4.0, 24.0);
  const auto narrow = bench.build(plan_at(even, level - 2));
  const auto wide = bench.build(plan_at(even, level + 2));
  IdVector<NodeId, double> per_bit(circuit.size(), 1);
  if (!narrow || !wide) return per_bit;
  const auto low = bench.costs()(*narrow);
  const auto high = bench.costs()(*wide);
  double total = 0;
  for (const NodeId id : ids(per_bit)) {
    const double slope = std::max(high[id] - low[id], 0.0);
    total += slope;
    per_bit[id] = circuit[id].is_leaf() ? slope : slope / 2;
    if (circuit[id].is_leaf()) continue;
    per_bit[circuit[id].left()] += slope / 4;
    per_bit[circuit[id].right()] += slope / 4;
  }
  const double mean = total / static_cast<double>(circuit.size());
  for (double& cost : per_bit) cost = mean > 0 ? std::max(cost / mean, 0.05) : 1;
  return per_bit;
}

// Equal nodes would all gain their bit at one level; this spreads them over half a bit.
double dither(NodeId id) {
  return (std::fmod(static_cast<double>(index(id)) * std::numbers::phi, 1) - 0.5) / 2;
}

// A row's errors cancel only among lookups of one precision.
void tie_features(const Workbench& bench, IdVector<NodeId, double>& shifts) {
  for (const Normaliser& normaliser : bench.facts().normalisers) {
    for (const Normaliser::Feature& feature : normaliser.features) {
      std::vector<NodeId> members;
      for (const auto& lookups : feature.lookups)
        members.insert(members.end(), lookups.begin(), lookups.end());
      double mean = 0;
      for (const NodeId id : members)
        mean += (shifts[id] - dither(id)) / static_cast<double>(members.size());
      for (const NodeId id : members) shifts[id] = mean + dither(members.front());
    }
  }
}

Allocation by_sensitivity(const Workbench& bench, Plan plan, const Sensitivity& sensitivity,
                          const IdVector<NodeId, double>& per_bit) {
  Allocation allocation{std::move(plan), sensitivity.log2_weights()};
  for (const NodeId id : ids(per_bit)) {
    double& shift = allocation.shifts[id];
    shift = std::clamp(shift - std::log2(per_bit[id]) + dither(id), -kFarBits, kFarBits);
  }
  tie_features(bench, allocation.shifts);
  allocation.level =
      std::log2(static_cast<double>(per_bit.size()) / 2) - std::log2(bench.tolerance().limit);
  return allocation;
}

}  // namespace

std::optional<Datapath> find_level(Workbench& bench, Allocation& allocation, Proof proof,
                                   Budget& budget, Incumbent& best) {
  Bracket bracket(allocation);
  std::optional<Datapath> found;
  double level = bracket.inside(allocation.level);
  double least_step = bracket.resolution();
  for (int tried = 0; tried < kMostLevelsTried && !bracket.is_closed(); ++tried) {
    auto proposal = bench.evaluate(plan_at(allocation, level), proof, budget);
    // Too wide to build is too high a level.
    const bool enough = !proposal || bench.meets(*proposal);
    // A bit more halves the bound. Where it does not, the steps grow.
    const double miss =
        proposal ? std::abs(std::log2(proposal->bound / bench.tolerance().limit)) : 4;
    const double step = std::max(miss, least_step) * (enough ? -1 : 1);
    if (tried >= 2) least_step *= 2;
    bracket.record(level, enough);
    if (proposal) best.least_bound = std::min(best.least_bound, proposal->bound);
    if (proposal && enough) {
      allocation.level = level;
      found = std::exchange(proposal->datapath, {});
      if (proposal->cost < best.cost()) {
        best.proposal = std::move(proposal);
        best.allocation = allocation;
      }
    }
    if (proof == Proof::exhaustive && !budget.covers(bench.work(proof))) break;
    level = bracket.next(level, step);
  }
  return found;
}

Incumbent allocate(Workbench& bench, System system, Look look, Budget& budget) {
  const auto affordable = [&] {
    return look == Look::full && budget.covers(kUsualLevelsTried * bench.work(Proof::analytic));
  };
  Incumbent best;
  Allocation even{blank_plan(bench, system), IdVector<NodeId, double>(bench.circuit().size(), 0),
                  4 - std::log2(bench.tolerance().limit)};
  find_level(bench, even, Proof::analytic, budget, best);

  const auto per_bit = costs_per_bit(bench, even);
  Sensitivity sensitivity(bench, system);
  std::optional<double> level;
  for (int round = 0; round <= kMostRebalancings; ++round) {
    Allocation uneven = by_sensitivity(bench, even.plan, sensitivity, per_bit);
    uneven.level = level.value_or(uneven.level);
    const auto found = find_level(bench, uneven, Proof::analytic, budget, best);
    level = uneven.level;
    if (!found || !affordable() || !sensitivity.rebalance(*found)) break;
  }

  if (system != System::log || !best.proposal || bench.circuit().count(Operation::add) == 0)
    return best;
  for (const Allocation& start : {best.allocation, even}) {
    for (const int degree : {0, 2, 3}) {
      if (!affordable()) return best;
      const double before = best.cost();
      Allocation other = start;
      other.plan.log_add_degree = degree;
      find_level(bench, other, Proof::analytic, budget, best);
      if (degree > 1 && best.cost() == before) break;
    }
  }
  return best;
}

}  // namespace problp
