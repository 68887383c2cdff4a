#include "dsl/compile/network/eliminate.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "dsl/compile/network/contract.h"
#include "dsl/compile/network/order.h"
#include "dsl/compile/network/plan.h"
#include "dsl/compile/size_limit.h"

namespace problp {
namespace {

// The search may try this many rotations for each operation of its first plan, up to a ceiling
// that rises slowly with them.
constexpr double kRotationsPerOperation = 100;
constexpr double kLowestCeiling = 2e6;
constexpr double kHighestCeiling = 6e6;
constexpr double kSweepsPerPlan = 150;
constexpr double kMostPlans = 24;
constexpr double kHeat = 4;
constexpr double kOrderNoise = 1;
// A first plan this many times past the limit is refused without a search.
constexpr double kMostGain = 1e3;
// Estimates miss what sharing saves, so plans are carried out, best first, for this many steps.
constexpr double kTrialSteps = 4e5;

double cost_of(const ContractionPlan& plan) { return plan.total(&Estimate::cost); }
double steps_of(const ContractionPlan& plan) { return plan.total(&Estimate::steps); }

// The cheapest first.
std::vector<ContractionPlan> search_plans(const FactorGraph& graph,
                                          const std::vector<NodeTable>& operands,
                                          const Estimator& estimator, const CompileLimits& limits) {
  Random random(1);
  const auto order = elimination_order(graph, operands, 0, random);
  if (!order) refuse_size("more than", kHopelessEntries, limits);
  std::vector<ContractionPlan> plans = {ContractionPlan(estimator, *order)};
  if (!fits(steps_of(plans[0]) / kMostGain, limits)) return plans;

  const double at_stake = cost_of(plans[0]);
  const double rotations = std::min(kRotationsPerOperation * at_stake,
                                    std::clamp(at_stake, kLowestCeiling, kHighestCeiling));
  const double sweeps = rotations / static_cast<double>(operands.size());
  const double count = std::clamp(sweeps / kSweepsPerPlan, 1.0, kMostPlans);
  for (int attempt = 0; attempt < static_cast<int>(count); ++attempt) {
    // The first half start from orders of their own, the others from the best plan so far.
    const bool is_fresh = attempt > 0 && attempt < count / 2;
    const auto other =
        is_fresh ? elimination_order(graph, operands, kOrderNoise, random) : std::nullopt;
    ContractionPlan plan =
        other ? ContractionPlan(estimator, *other) : *std::ranges::min_element(plans, {}, cost_of);
    plan.anneal(static_cast<std::size_t>(sweeps / count), kHeat, random);
    plans.push_back(std::move(plan));
  }
  std::ranges::stable_sort(plans, {}, cost_of);
  return plans;
}

// Four lookups count as one operator.
std::size_t weight_of(const Circuit& circuit) {
  return 4 * operator_count(circuit) + circuit.count(Operation::lookup);
}

}  // namespace

Circuit eliminate(const FactorGraph& graph, const EliminationGoal& goal) {
  CircuitBuilder builder(graph.signature);
  const std::vector<NodeTable> operands = stage_operands(graph, builder);
  const Estimator estimator(graph, operands, builder, goal.merges_lookups);
  std::vector<ContractionPlan> plans = search_plans(graph, operands, estimator, goal.limits);

  const double fewest_steps = steps_of(*std::ranges::min_element(plans, {}, steps_of));
  std::erase_if(plans,
                [&](const ContractionPlan& plan) { return !fits(steps_of(plan), goal.limits); });
  if (plans.empty()) refuse_size("about", fewest_steps, goal.limits);

  const auto carry_out = [&](const ContractionPlan& plan) {
    return goal.finish(contract(graph, plan, operands, builder));
  };
  Circuit best = carry_out(plans.front());
  double spent = steps_of(plans.front());
  for (const ContractionPlan& plan : std::span(plans).subspan(1)) {
    spent += steps_of(plan);
    if (spent > kTrialSteps) break;
    Circuit other = carry_out(plan);
    if (weight_of(other) < weight_of(best)) best = std::move(other);
  }
  return best;
}

}  // namespace problp
