#include "dsl/compile/network/estimate.h"

#include <algorithm>
#include <cstdlib>
#include <set>

namespace problp::compilation {
namespace {

// In operations. Folding costs only time, but must not look free, or it would be done on any scale.
constexpr double kCostOfWork = 0.03;
constexpr double kLookupCost = 0.25;
constexpr double kWorkToSkipZero = 0.2;

std::vector<InputId> inputs_of(const NodeTable& table, const CircuitBuilder& builder) {
  std::set<InputId> inputs;
  for (const NodeId entry : table.entries) {
    if (builder[entry].operation == Operation::indicator) {
      inputs.insert(InputId{builder[entry].first});
    } else if (builder[entry].operation == Operation::lookup) {
      const std::vector<InputId>& own = builder.lookup_at(entry).inputs;
      inputs.insert(own.begin(), own.end());
    }
  }
  return {inputs.begin(), inputs.end()};
}

Estimate describe(const NodeTable& table, const CircuitBuilder& builder) {
  const auto count = [&](Probability value) {
    return static_cast<double>(std::ranges::count_if(
        table.entries, [&](NodeId entry) { return builder.constant_at(entry) == value; }));
  };
  Estimate estimate;
  for (const VariableId variable : table.scope) estimate.scope.push_back({variable, 1});
  std::ranges::sort(estimate.scope, {}, &Estimate::Open::variable);
  estimate.entries = static_cast<double>(table.entries.size());
  const double non_zero = std::max(1.0, estimate.entries - count(0));
  estimate.density = non_zero / estimate.entries;
  estimate.ones = count(1) / non_zero;
  return estimate;
}

const std::vector<InputId>* folded_inputs(const Estimate& a, const Estimate& b) {
  if (a.inputs == nullptr || b.inputs == nullptr) return nullptr;
  if (std::ranges::includes(*a.inputs, *b.inputs)) return a.inputs;
  return std::ranges::includes(*b.inputs, *a.inputs) ? b.inputs : nullptr;
}

double lookup_cost(const Estimate& table) {
  const bool holds_lookups = table.inputs != nullptr && !table.inputs->empty();
  return holds_lookups ? kLookupCost * table.entries * table.density : 0;
}

}  // namespace

Estimator::Estimator(const FactorGraph& graph, const std::vector<NodeTable>& operands,
                     const CircuitBuilder& builder, bool merges_lookups) {
  for (const GraphVariable& variable : graph.variables) {
    sizes_.push_back(static_cast<double>(variable.size()));
    // The outputs hold the target too, so it is never summed.
    holders_.push_back(variable.treatment == Treatment::kept ? 1 : 0);
  }
  inputs_.reserve(operands.size());
  for (const NodeTable& table : operands) {
    for (const VariableId variable : table.scope) ++holders_[variable];
    inputs_.push_back(inputs_of(table, builder));
    operands_.push_back(describe(table, builder));
    if (merges_lookups || inputs_.back().empty()) operands_.back().inputs = &inputs_.back();
  }
}

void Estimator::join(const Estimate& a, const Estimate& b, Estimate& result) const {
  result.scope.clear();
  result.entries = 1;
  double terms = 1;  // of each entry's sum
  auto left = a.scope.begin();
  auto right = b.scope.begin();
  while (left != a.scope.end() || right != b.scope.end()) {
    const bool from_left =
        right == b.scope.end() || (left != a.scope.end() && left->variable <= right->variable);
    Estimate::Open open = from_left ? *left++ : *right++;
    if (from_left && right != b.scope.end() && right->variable == open.variable) {
      open.operands += right++->operands;
    }
    if (open.operands == holders_[open.variable]) {
      terms *= sizes_[open.variable];
    } else {
      result.entries *= sizes_[open.variable];
      result.scope.push_back(open);
    }
  }
  // Zeros are taken to fall independently.
  const double non_zero_terms = std::max(terms * a.density * b.density, 1 / result.entries);
  result.density = std::min(1.0, non_zero_terms);
  result.ones = terms == 1 ? a.ones * b.ones : 0;
  result.inputs = folded_inputs(a, b);
  const double adds = non_zero_terms - result.density;
  result.work = result.entries * std::max({non_zero_terms + adds, kWorkToSkipZero * terms, 1.0});
  result.cost = kCostOfWork * result.work;
  if (result.inputs != nullptr) return;
  const double multiplies = non_zero_terms * (1 - a.ones) * (1 - b.ones);
  result.cost += result.entries * (multiplies + adds) + lookup_cost(a) + lookup_cost(b);
}

}  // namespace problp::compilation
