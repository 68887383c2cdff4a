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

// The search may try this many rotations for each operation of its first plan, up to a ceiling.
constexpr double kRotationsPerOperation = 100;
constexpr double kMostRotations = 3e6;
constexpr double kSweepsPerPlan = 150;
constexpr double kMostPlans = 24;
constexpr double kHeat = 1;
constexpr double kOrderNoise = 1;
// No search has been seen to gain this much on its first plan.
constexpr double kMostGain = 1e4;
// Estimates miss what sharing saves, so plans are carried out, best first, for this many steps.
constexpr double kTrialSteps = 1e6;

double cost_of(const Plan& plan) { return plan.total(&Estimate::cost); }
double steps_of(const Plan& plan) { return plan.total(&Estimate::steps); }

// The cheapest first.
std::vector<Plan> search_plans(const FactorGraph& graph, const std::vector<NodeTable>& operands,
                               const Estimator& estimator, const CompileLimits& limits) {
  Random random(1);
  const auto order = elimination_order(graph, operands, 0, random);
  if (!order) refuse_size("more than", kHopelessEntries, limits);
  std::vector<Plan> plans = {Plan(estimator, *order)};
  if (!fits(steps_of(plans[0]) / kMostGain, limits)) return plans;

  const double rotations = std::min(kRotationsPerOperation * cost_of(plans[0]), kMostRotations);
  const double sweeps = rotations / static_cast<double>(operands.size());
  const double count = std::clamp(sweeps / kSweepsPerPlan, 1.0, kMostPlans);
  for (int attempt = 0; attempt < static_cast<int>(count); ++attempt) {
    const auto other =
        attempt == 0 ? order : elimination_order(graph, operands, kOrderNoise, random);
    if (!other) continue;
    plans.emplace_back(estimator, *other);
    plans.back().anneal(static_cast<std::size_t>(sweeps / count), kHeat, random);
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
  std::vector<Plan> plans = search_plans(graph, operands, estimator, goal.limits);

  const double fewest_steps = steps_of(*std::ranges::min_element(plans, {}, steps_of));
  std::erase_if(plans, [&](const Plan& plan) { return !fits(steps_of(plan), goal.limits); });
  if (plans.empty()) refuse_size("about", fewest_steps, goal.limits);

  const auto carry_out = [&](const Plan& plan) {
    return goal.finish(contract(graph, plan, operands, builder));
  };
  Circuit best = carry_out(plans.front());
  double spent = steps_of(plans.front());
  for (const Plan& plan : std::span(plans).subspan(1)) {
    spent += steps_of(plan);
    if (spent > kTrialSteps) break;
    Circuit other = carry_out(plan);
    if (weight_of(other) < weight_of(best)) best = std::move(other);
  }
  return best;
}

}  // namespace problp
