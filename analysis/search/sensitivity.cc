#include "analysis/search/sensitivity.h"

#include <algorithm>

namespace problp {
namespace {

constexpr double kLeastShare = 0.05;
// A log add errs in its table and in cutting its operand.
constexpr double kLogAddError = 2.5;
// An operator that can be exact is worth leaving so: one bit cut off is a whole new error.
constexpr double kExactOperatorError = 4;

bool selects(Operation operation) {
  return operation == Operation::add || operation == Operation::max;
}

bool can_be_exact(System system, Operation operation) {
  return operation == Operation::max || (system == System::fixed && operation == Operation::add) ||
         (system == System::log && operation == Operation::multiply);
}

}  // namespace

Sensitivity::Sensitivity(const Workbench& bench, System system)
    : circuit_(bench.circuit()),
      ranges_(bench.facts().ranges),
      system_(system),
      follows_ratios_(bench.tolerance().kind == ErrorKind::relative ||
                      !circuit_.contests().empty() ||
                      (system != System::fixed && circuit_.count(Operation::divide) > 0)),
      left_share_(circuit_.size(), 0.5) {}

IdVector<NodeId, double> Sensitivity::log2_weights() const {
  const auto influences = influence();
  IdVector<NodeId, double> weights;
  for (const NodeId id : ids(influences))
    weights.push_back((influences[id] * rounding_size(id)).log2());
  return weights;
}

bool Sensitivity::rebalance(const Datapath& datapath) {
  if (!follows_ratios_) return false;
  const RatioErrors errors = ratio_errors(datapath, ranges_);
  bool moved = false;
  for (const NodeId id : ids(errors)) {
    const Node& node = circuit_[id];
    if (!selects(node.operation)) continue;
    const double left = left_share_[id] * errors[node.left()].total.width();
    const double right = (1 - left_share_[id]) * errors[node.right()].total.width();
    if (!std::isfinite(left + right) || left + right == 0) continue;
    const double share = std::clamp(left / (left + right), kLeastShare, 1 - kLeastShare);
    moved = moved || std::abs(share - left_share_[id]) > kLeastShare;
    left_share_[id] = share;
  }
  return moved;
}

// The derivative of the bound by each node's error, from the outputs back.
IdVector<NodeId, Real> Sensitivity::influence() const {
  IdVector<NodeId, Real> influence(circuit_.size());
  const Real each(1.0 / static_cast<double>(circuit_.outputs().size()));
  for (const NodeId output : circuit_.probability_outputs()) influence[output] = each;
  for (const Contest& contest : circuit_.contests()) {
    for (const NodeId score : contest.scores) influence[score] = each;
    if (contest.bar) influence[*contest.bar] = each;
  }
  for (std::size_t position = circuit_.size(); position-- > 0;) {
    const auto id = id_at<NodeId>(position);
    const Node& node = circuit_[id];
    if (node.is_leaf()) continue;
    const auto [left, right] = operand_factors(id);
    influence[node.left()] = influence[node.left()] + influence[id] * left;
    influence[node.right()] = influence[node.right()] + influence[id] * right;
  }
  return influence;
}

std::pair<Real, Real> Sensitivity::operand_factors(NodeId id) const {
  const Node& node = circuit_[id];
  if (node.operation == Operation::max || (follows_ratios_ && selects(node.operation))) {
    return {left_share_[id], 1 - left_share_[id]};
  }
  const ExactRange& right = ranges_[node.right()];
  if (follows_ratios_ || node.operation == Operation::add || right.least.is_zero()) return {1, 1};
  if (node.operation == Operation::multiply) return {right.most, ranges_[node.left()].most};
  return {Real(1) / right.least, Real(1) / right.least};
}

// One unit of the node's precision, in the kind of error that is followed.
Real Sensitivity::rounding_size(NodeId id) const {
  const Operation operation = circuit_[id].operation;
  Real size = 1;
  if (system_ == System::log && operation == Operation::add) size = kLogAddError;
  if (can_be_exact(system_, operation)) size = kExactOperatorError;
  if (ranges_[id].most.is_zero()) return {};
  if (system_ == System::fixed) return follows_ratios_ ? size / ranges_[id].least : size;
  return follows_ratios_ ? size : size * ranges_[id].most;
}

}  // namespace problp
