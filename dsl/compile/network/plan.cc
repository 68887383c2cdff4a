#include "dsl/compile/network/plan.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace problp::compilation {

ContractionPlan::ContractionPlan(const Estimator& estimator, const std::vector<VariableId>& order)
    : estimator_(&estimator) {
  // A table waits in the bucket of its first variable to go, or in the last one if it has none.
  std::map<VariableId, std::size_t> turns;
  for (const VariableId variable : order) turns.emplace(variable, turns.size());
  std::vector<std::vector<std::size_t>> buckets(order.size() + 1);
  const auto file = [&](std::size_t step, std::size_t earliest) {
    std::size_t bucket = order.size();
    for (const Estimate::Open& open : steps_[step].result.scope) {
      const auto turn = turns.find(open.variable);
      if (turn != turns.end()) bucket = std::min(bucket, std::max(turn->second, earliest));
    }
    buckets[bucket].push_back(step);
  };
  for (const Estimate& operand : estimator.operands()) {
    steps_.push_back({.operands = {}, .result = operand});
    file(root(), 0);
  }
  for (std::size_t turn = 0; turn < order.size(); ++turn) {
    if (!buckets[turn].empty()) file(join_smallest_first(buckets[turn]), turn + 1);
  }
  join_smallest_first(buckets.back());
}

std::size_t ContractionPlan::join_smallest_first(const std::vector<std::size_t>& tables) {
  std::set<std::pair<double, std::size_t>> queue;
  for (const std::size_t table : tables) queue.emplace(steps_[table].result.entries, table);
  const auto take = [&] { return queue.extract(queue.begin()).value().second; };
  while (queue.size() > 1) {
    steps_.push_back({.operands = {take(), take()}, .result = {}});
    refresh(root());
    queue.emplace(steps_.back().result.entries, root());
  }
  return take();
}

void ContractionPlan::refresh(std::size_t step) {
  const auto [a, b] = steps_[step].operands;
  estimator_->join(steps_[a].result, steps_[b].result, steps_[step].result);
}

// Tries (a * c) * b in place of (a * b) * c.
void ContractionPlan::try_rotation(std::size_t step, double heat, Random& random) {
  Step& outer = steps_[step];
  const std::uint64_t choice = random.below(4);
  std::size_t side = choice / 2;
  if (is_operand(outer.operands.at(side))) side = 1 - side;
  if (is_operand(outer.operands.at(side))) return;
  Step& inner = steps_[outer.operands.at(side)];
  const std::size_t a = inner.operands.at(choice % 2);
  std::size_t& b = inner.operands.at(1 - choice % 2);
  std::size_t& c = outer.operands.at(1 - side);

  estimator_->join(steps_[a].result, steps_[c].result, trial_inner_);
  estimator_->join(trial_inner_, steps_[b].result, trial_outer_);
  const double luck = random.uniform();
  const double allowed = (inner.result.cost + outer.result.cost) * (1 + heat * luck * luck * luck);
  if (trial_inner_.cost + trial_outer_.cost > allowed) return;
  std::swap(b, c);
  std::swap(inner.result, trial_inner_);
  std::swap(outer.result, trial_outer_);
}

void ContractionPlan::anneal(std::size_t sweeps, double heat, Random& random) {
  for (std::size_t left = sweeps; left-- > 0;) {
    const double remaining = static_cast<double>(left) / static_cast<double>(sweeps);
    const double squared = remaining * remaining;
    for (const std::size_t step : schedule()) {
      refresh(step);
      try_rotation(step, heat * squared * squared, random);
    }
  }
}

std::vector<std::size_t> ContractionPlan::schedule() const {
  std::vector<std::size_t> order;
  std::vector<std::size_t> pending = {root()};
  while (!pending.empty()) {
    const std::size_t step = pending.back();
    pending.pop_back();
    if (is_operand(step)) continue;
    order.push_back(step);
    pending.insert(pending.end(), steps_[step].operands.begin(), steps_[step].operands.end());
  }
  std::ranges::reverse(order);
  return order;
}

double ContractionPlan::total(double Estimate::* figure) const {
  double sum = 0;
  for (const Step& step : steps_) sum += step.result.*figure;
  return sum;
}

}  // namespace problp::compilation
