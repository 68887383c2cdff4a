#include "backends/c/layout.h"

#include <algorithm>
#include <limits>

#include "backends/c/term.h"
#include "backends/numbers/code_range.h"
#include "backends/numbers/log.h"

namespace problp::c {
namespace {

// Up to a word, a wider code costs a 32-bit processor nothing.
bool is_no_dearer(WideUnsigned most, WideUnsigned than) {
  return type_holding(most) <= std::max(type_holding(than), Type::word);
}

}  // namespace

Layout::Layout(const Datapath& datapath, Biases biases) : datapath_(datapath) {
  const auto ranges = code_ranges(datapath);
  held_.reserve(ranges.size());
  for (const NodeId id : ids(ranges)) {
    held_.push_back({datapath.format(id).bias,
                     static_cast<WideUnsigned>(std::max<WideCode>(ranges[id].most, 1)),
                     ranges[id].can_be_zero});
  }
  count_uses();
  IdVector<NodeId, bool> is_output(held_.size(), false);
  for (const NodeId id : circuit().outputs()) is_output[id] = true;
  if (biases == Biases::natural) {
    hold_naturally(is_output);
  } else {
    hold_in_common(is_output, true);
    hold_in_common(is_output, false);
  }
}

void Layout::count_uses() {
  uses_.assign(held_.size(), 0);
  std::ranges::copy_if(circuit().guards(), std::back_inserter(guards_),
                       [&](NodeId guard) { return held_[guard].can_be_zero; });
  for (const NodeId id : guards_) ++uses_[id];
  for (const NodeId id : circuit().outputs()) ++uses_[id];
  for (std::size_t position = held_.size(); position-- > 0;) {
    const Node& node = circuit()[id_at<NodeId>(position)];
    if (node.is_leaf() || uses_[id_at<NodeId>(position)] == 0) continue;
    ++uses_[node.left()];
    ++uses_[node.right()];
  }
}

void Layout::hold_naturally(const IdVector<NodeId, bool>& is_output) {
  for (const NodeId id : ids(held_)) {
    if (is_output[id] || circuit()[id].is_leaf() || circuit()[id].is_whole()) continue;
    const Held natural = rebiased(id, std::max(natural_bias(id), held_[id].bias));
    if (is_no_dearer(natural.most, held_[id].most)) held_[id] = natural;
  }
}

void Layout::hold_in_common(const IdVector<NodeId, bool>& is_output, bool leaves) {
  std::vector<NodeId> members;
  std::int64_t bias = std::numeric_limits<std::int64_t>::min();
  WideUnsigned widest = 0;
  for (const NodeId id : ids(held_)) {
    widest = std::max(widest, held_[id].most);
    if (is_output[id] || circuit()[id].is_leaf() != leaves || circuit()[id].is_whole()) continue;
    members.push_back(id);
    bias = std::max(bias, held_[id].bias);
  }
  for (const NodeId id : members) {
    const Held common = rebiased(id, bias);
    if (is_no_dearer(common.most, widest)) held_[id] = common;
  }
}

Held Layout::rebiased(NodeId id, std::int64_t bias) const {
  return {bias, held_[id].most + in_codes(id, bias - held_[id].bias), held_[id].can_be_zero};
}

std::int64_t Layout::natural_bias(NodeId id) const {
  const Node& node = circuit()[id];
  const std::int64_t left = held_[node.left()].bias;
  const std::int64_t right = held_[node.right()].bias;
  if (node.operation == Operation::multiply) return left + right;
  return node.operation == Operation::divide ? left - right : std::max(left, right);
}

WideUnsigned Layout::in_codes(NodeId id, std::int64_t bias) const {
  return static_cast<WideUnsigned>(bias) << datapath_.format(id).precision_bits;
}

// The bias rises before the operator and falls after it, so no code on the way is too small.
Alignment Layout::alignment(NodeId id) const {
  const Node& node = circuit()[id];
  if (node.operation == Operation::gate || node.operation == Operation::merge) return {};
  const std::int64_t natural = natural_bias(id);
  const std::int64_t bias = node.is_whole() ? natural : std::max(natural, held_[id].bias);
  const WideUnsigned lower = node.is_whole() ? 0 : in_codes(id, bias - held_[id].bias);
  if (node.operation == Operation::multiply || node.operation == Operation::divide) {
    return {in_codes(node.left(), bias - natural), 0, lower};
  }
  return {in_codes(node.left(), bias - held_[node.left()].bias),
          in_codes(node.right(), bias - held_[node.right()].bias), lower};
}

std::vector<Code> Layout::codes(NodeId id) const {
  const auto raise = static_cast<Code>(in_codes(id, held_[id].bias - datapath_.format(id).bias));
  std::vector<Code> codes = datapath_.units[id].codes;
  for (Code& code : codes) code += code == 0 ? 0 : raise;
  return codes;
}

std::vector<NodeId> Layout::order() const {
  IdVector<NodeId, bool> is_inner(held_.size(), false);
  for (const NodeId id : ids(held_)) {
    const Node& node = circuit()[id];
    if (node.is_leaf() || uses_[id] == 0) continue;
    for (const NodeId operand : {node.left(), node.right()}) {
      is_inner[operand] = uses_[operand] == 1 && !circuit()[operand].is_leaf();
    }
  }
  std::vector<NodeId> order;
  std::vector<NodeId> pending;
  for (const NodeId root : ids(held_)) {
    if (circuit()[root].is_leaf() || uses_[root] == 0 || is_inner[root]) continue;
    const auto start = static_cast<std::ptrdiff_t>(order.size());
    for (pending = {root}; !pending.empty();) {
      order.push_back(pending.back());
      pending.pop_back();
      const Node& node = circuit()[order.back()];
      for (const NodeId operand : {node.left(), node.right()}) {
        if (is_inner[operand]) pending.push_back(operand);
      }
    }
    std::reverse(order.begin() + start, order.end());
  }
  return order;
}

bool Layout::is_sum(NodeId id) const {
  return datapath_.format(id).system == System::log &&
         circuit()[id].operation == Operation::multiply &&
         Logarithmic::steps(datapath_.operator_at(id)).dropped == 0;
}

}  // namespace problp::c
