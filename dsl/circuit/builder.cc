#include "dsl/circuit/builder.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <utility>

#include "dsl/circuit/arithmetic.h"

namespace problp {
namespace {

// An input's codes are `stride` entries apart, and come round again every `period` entries.
bool ignores(const Lookup& table, std::size_t stride, std::size_t period) {
  for (std::size_t row = 0; row < table.entries.size(); ++row) {
    if (row % period >= stride && table.entries[row] != table.entries[row - stride]) return false;
  }
  return true;
}

void drop_ignored_inputs(Lookup& table, const Signature& signature) {
  std::size_t stride = 1;
  for (std::size_t place = table.inputs.size(); place-- > 0;) {
    const std::size_t period = stride * signature.inputs[table.inputs[place]].code_count();
    if (!ignores(table, stride, period)) {
      stride = period;
      continue;
    }
    std::size_t kept = 0;
    for (std::size_t row = 0; row < table.entries.size(); ++row) {
      if (row % period < stride) table.entries[kept++] = table.entries[row];
    }
    table.entries.resize(kept);
    table.inputs.erase(table.inputs.begin() + static_cast<std::ptrdiff_t>(place));
  }
}

std::vector<NodeId*> roots_of(Circuit::Parts& parts) {
  std::vector<NodeId*> roots;
  roots.reserve(parts.outputs.size() + parts.guards.size());
  for (NodeId& root : parts.outputs) roots.push_back(&root);
  for (NodeId& root : parts.guards) roots.push_back(&root);
  for (Contest& contest : parts.contests) {
    for (NodeId& root : contest.scores) roots.push_back(&root);
    for (std::optional<NodeId>* root : {&contest.sum, &contest.bar, &contest.guard}) {
      if (*root) roots.push_back(&**root);
    }
  }
  return roots;
}

IdVector<NodeId, bool> used_nodes(const std::vector<Node>& nodes,
                                  const std::vector<NodeId*>& roots) {
  IdVector<NodeId, bool> used(nodes.size(), false);
  for (const NodeId* root : roots) used[*root] = true;
  for (std::size_t at = nodes.size(); at-- > 0;) {
    if (!used[id_at<NodeId>(at)] || nodes[at].is_leaf()) continue;
    used[nodes[at].left()] = true;
    used[nodes[at].right()] = true;
  }
  return used;
}

template <typename T>
std::uint32_t move_to(std::vector<T>& items, T& item) {
  items.push_back(std::move(item));
  return static_cast<std::uint32_t>(items.size() - 1);
}

}  // namespace

std::uint64_t CircuitBuilder::Hash::operator()(const Node& node) const {
  return mix_hash(mix_hash(index(node.operation) << 32U, node.first), node.second);
}

std::uint64_t CircuitBuilder::Hash::operator()(Probability value) const {
  return mix_hash(mix_hash(0, std::bit_cast<std::uint64_t>(value.mantissa())),
                  static_cast<std::uint64_t>(value.exponent()));
}

std::uint64_t CircuitBuilder::Hash::operator()(const Lookup& table) const {
  std::uint64_t hash = 1;
  for (const InputId input : table.inputs) hash = mix_hash(hash, index(input));
  for (const Probability entry : table.entries) hash = mix_hash(hash, (*this)(entry));
  return hash;
}

CircuitBuilder::CircuitBuilder(Signature signature, Mode mode)
    : signature_(std::move(signature)), mode_(mode) {}

NodeId CircuitBuilder::make(Node node) {
  const bool is_constant = node.operation == Operation::constant;
  if (mode_ == Mode::verbatim || (node.is_leaf() && !is_constant)) return NodeId{put(nodes_, node)};
  std::vector<std::uint32_t>& homes = is_constant ? constant_homes_ : operator_homes_;
  const std::size_t home = std::max(node.first, node.second);
  while (homes.size() <= home) homes.push_back(Pool<Node, Hash>::kNone);
  return NodeId{nodes_.share(node, homes[home])};
}

NodeId CircuitBuilder::constant(Probability value) {
  return make({.operation = Operation::constant, .first = put(constants_, value)});
}

NodeId CircuitBuilder::state(State state) {
  return make({.operation = Operation::state, .second = static_cast<std::uint32_t>(state)});
}

NodeId CircuitBuilder::indicator(InputId input, State state) {
  assert(index(state) < signature_.inputs[input].states.size());
  if (mode_ == Mode::simplify && signature_.inputs[input].states.size() == 1) return constant(1);
  return make({.operation = Operation::indicator,
               .first = static_cast<std::uint32_t>(input),
               .second = static_cast<std::uint32_t>(state)});
}

NodeId CircuitBuilder::lookup(Lookup table) {
  assert(std::ranges::is_sorted(table.inputs));
  if (mode_ == Mode::simplify) {
    drop_ignored_inputs(table, signature_);
    if (table.inputs.empty()) return constant(table.entries.front());
  }
  return make({.operation = Operation::lookup, .first = put(lookups_, std::move(table))});
}

std::optional<Probability> CircuitBuilder::constant_at(NodeId id) const {
  const Node& node = (*this)[id];
  if (node.operation == Operation::state) return RealArithmetic::state(Circuit::state(node));
  if (node.operation != Operation::constant) return std::nullopt;
  return constants_[node.first];
}

std::optional<NodeId> CircuitBuilder::fold_decision(Operation operation, NodeId a, NodeId b) {
  constexpr Probability kZero;
  const std::optional<Probability> left = constant_at(a);
  const std::optional<Probability> right = constant_at(b);
  if (operation == Operation::merge) {
    if (a == b || right == kZero) return a;
    return left == kZero ? std::optional(b) : std::nullopt;
  }
  if (left == kZero) return state(State{0});
  const bool is_flag = (*this)[a].operation == Operation::greater;
  if (operation == Operation::gate) {
    if (left || right == kZero) return b;
    return is_flag && right == Probability(1) ? std::optional(a) : std::nullopt;
  }
  if (a == b || (left && right)) return state(State{left > right ? 1U : 0U});
  return is_flag && right == kZero ? std::optional(a) : std::nullopt;
}

std::optional<NodeId> CircuitBuilder::fold(Operation operation, NodeId a, NodeId b) {
  if (operation >= Operation::greater) return fold_decision(operation, a, b);
  if (operation == Operation::max && a == b) return a;
  const std::optional<Probability> left = constant_at(a);
  const std::optional<Probability> right = constant_at(b);
  if (!left && !right) return std::nullopt;
  constexpr Probability kZero;
  constexpr Probability kOne = Real::power_of_two(0);
  if (operation == Operation::add || operation == Operation::max) {
    if (left == kZero) return b;
    if (right == kZero) return a;
  } else {
    if (left == kZero || right == kOne) return a;
    if (right == kZero || (left == kOne && operation == Operation::multiply)) return b;
  }
  if (left && right) return constant(RealArithmetic::apply(operation, *left, *right));
  return std::nullopt;
}

NodeId CircuitBuilder::apply(Operation operation, NodeId a, NodeId b) {
  if (mode_ == Mode::simplify) {
    if (const auto folded = fold(operation, a, b)) return *folded;
    const bool commutes = operation < Operation::divide || operation == Operation::merge;
    if (commutes && b < a) std::swap(a, b);
  }
  return make({.operation = operation,
               .first = static_cast<std::uint32_t>(a),
               .second = static_cast<std::uint32_t>(b)});
}

NodeId CircuitBuilder::balanced(Operation operation, std::vector<NodeId> operands) {
  const Probability identity = operation == Operation::multiply ? 1 : 0;
  if (mode_ == Mode::simplify) {
    std::erase_if(operands, [&](NodeId id) { return constant_at(id) == identity; });
  }
  if (operands.empty()) return operation == Operation::merge ? state(State{0}) : constant(identity);
  for (std::size_t count = operands.size(); count > 1; count = (count + 1) / 2) {
    for (std::size_t at = 0; at < count; at += 2) {
      operands[at / 2] =
          at + 1 < count ? apply(operation, operands[at], operands[at + 1]) : operands[at];
    }
  }
  return operands.front();
}

Circuit CircuitBuilder::finish(std::vector<NodeId> outputs, std::vector<NodeId> guards,
                               double staging_roundings, std::vector<Contest> contests) && {
  if (mode_ == Mode::simplify) {
    std::erase_if(guards, [&](NodeId id) { return !constant_at(id).value_or(0).is_zero(); });
    std::ranges::sort(guards);
    guards.erase(std::ranges::unique(guards).begin(), guards.end());
  }
  Circuit::Parts parts;
  parts.signature = std::move(signature_);
  parts.outputs = std::move(outputs);
  parts.guards = std::move(guards);
  parts.contests = std::move(contests);
  parts.staging_roundings = staging_roundings;
  const std::vector<NodeId*> roots = roots_of(parts);

  operator_homes_ = std::vector<std::uint32_t>();
  const std::vector<Node> nodes = std::move(nodes_).release();
  std::vector<Probability> constants = std::move(constants_).release();
  std::vector<Lookup> lookups = std::move(lookups_).release();
  const IdVector<NodeId, bool> used = used_nodes(nodes, roots);
  parts.nodes.reserve(static_cast<std::size_t>(std::ranges::count(used, true)));
  IdVector<NodeId, NodeId> renamed(nodes.size());
  for (const NodeId id : ids(used)) {
    if (!used[id]) continue;
    Node node = nodes[index(id)];
    if (node.operation == Operation::constant) {
      node.first = move_to(parts.constants, constants[node.first]);
    } else if (node.operation == Operation::lookup) {
      node.first = move_to(parts.lookups, lookups[node.first]);
    } else if (!node.is_leaf()) {
      node.first = static_cast<std::uint32_t>(renamed[node.left()]);
      node.second = static_cast<std::uint32_t>(renamed[node.right()]);
    }
    renamed[id] = parts.nodes.append(node);
  }
  for (NodeId* root : roots) *root = renamed[*root];
  return Circuit(std::move(parts));
}

}  // namespace problp
