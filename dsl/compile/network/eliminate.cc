#include "dsl/compile/network/eliminate.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "dsl/compile/network/contract.h"
#include "dsl/compile/network/order.h"
#include "dsl/compile/network/plan.h"
#include "dsl/compile/size_limit.h"

namespace problp::compilation {
namespace {

// The search may try this many rotations for each operation of its first plan, up to a ceiling
// that rises slowly with them.
constexpr double kRotationsPerOperation = 200;
constexpr double kLowestCeiling = 2e6;
constexpr double kHighestCeiling = 6e6;
constexpr double kSweepsPerPlan = 150;
constexpr std::size_t kSweepsPerVariation = 30;
constexpr double kMostPlans = 32;
constexpr double kHeat = 4;
constexpr double kOrderNoise = 1;
// A first plan this many times past the limit is refused without a search.
constexpr double kMostGain = 1e3;
// Estimates miss what sharing saves, so plans are carried out, best first, for this much work.
constexpr double kTrialWork = 3e5;

double cost_of(const ContractionPlan& plan) { return plan.total(&Estimate::cost); }
double work_of(const ContractionPlan& plan) { return plan.total(&Estimate::work); }

// The cheapest first.
std::vector<ContractionPlan> search_plans(const FactorGraph& graph,
                                          const std::vector<NodeTable>& operands,
                                          const Estimator& estimator, const CompileLimits& limits) {
  Random random(1);
  const auto order = elimination_order(graph, operands, 0, random);
  if (!order) refuse_size("at least", kHopelessEntries, limits);
  std::vector<ContractionPlan> plans = {ContractionPlan(estimator, *order)};
  if (!fits(work_of(plans[0]) / kMostGain, limits)) return plans;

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

// Carries out each plan, then as many variations on the best, while the work allows.
Circuit smallest_circuit(const std::vector<ContractionPlan>& plans, double most_work,
                         const std::function<Circuit(const ContractionPlan&)>& carry_out) {
  Random random(1);
  ContractionPlan best_plan = plans.front();
  Circuit best = carry_out(best_plan);
  double work = work_of(best_plan);
  for (std::size_t trial = 1; trial < 2 * plans.size() - 1 && work < most_work; ++trial) {
    ContractionPlan plan = trial < plans.size() ? plans[trial] : best_plan;
    if (trial >= plans.size()) plan.anneal(kSweepsPerVariation, kHeat / 2, random);
    work += work_of(plan);
    if (work > most_work) break;
    Circuit other = carry_out(plan);
    if (weight_of(other) < weight_of(best)) {
      best = std::move(other);
      best_plan = std::move(plan);
    }
  }
  return best;
}

}  // namespace

Circuit eliminate(const FactorGraph& graph, const EliminationGoal& goal) {
  CircuitBuilder builder(graph.signature);
  const std::vector<NodeTable> operands = stage_operands(graph, builder);
  const Estimator estimator(graph, operands, builder, goal.merges_lookups);
  std::vector<ContractionPlan> plans = search_plans(graph, operands, estimator, goal.limits);

  const auto copies = static_cast<double>(goal.copies);
  const double least_work = work_of(*std::ranges::min_element(plans, {}, work_of));
  std::erase_if(plans, [&](const ContractionPlan& plan) {
    return !fits(copies * work_of(plan), goal.limits);
  });
  if (plans.empty()) refuse_size("about", copies * least_work, goal.limits);

  const double most_work =
      std::min(kTrialWork, static_cast<double>(goal.limits.max_operations) / copies);
  return smallest_circuit(plans, most_work, [&](const ContractionPlan& plan) {
    return goal.finish(contract(graph, plan, operands, builder, goal.limits));
  });
}

}  // namespace problp::compilation
