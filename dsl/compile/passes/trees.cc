#include "dsl/compile/passes/trees.h"

#include <algorithm>
#include <cassert>
#include <queue>
#include <tuple>
#include <utility>

#include "dsl/circuit/traverse.h"
#include "dsl/compile/roundings.h"

namespace problp::compilation {
namespace {

// The operands, from left to right, of the tree of the nodes for which `dissolves` holds.
template <typename Predicate>
Operands flatten(const Circuit& circuit, NodeId root, Predicate dissolves) {
  Operands operands;
  Operands pending = {root};
  while (!pending.empty()) {
    const NodeId id = pending.back();
    pending.pop_back();
    if (dissolves(id)) {
      pending.insert(pending.end(), {circuit[id].right(), circuit[id].left()});
    } else {
      operands.push_back(id);
    }
  }
  return operands;
}

class Rebuilder {
 public:
  Rebuilder(const Circuit& source, const Regroup& regroup)
      : source_(source),
        regroup_(regroup),
        builder_(source.signature()),
        names_(source.size()),
        roundings_(source.size(), 0),
        dissolves_(source.size(), false) {}

  Circuit run() && {
    const std::vector<Operands> factors = factors_of_outputs(source_);
    Operands roots = source_.guards();
    for (const Operands& own : factors) roots.insert(roots.end(), own.begin(), own.end());
    find_trees(roots);
    for (const NodeId id : ids(source_.nodes())) {
      if (uses_[id] > 0 && !dissolves_[id]) names_[id] = copy(id);
    }
    Operands outputs = copy_products(factors);
    const double roundings =
        roundings_in_outputs(source_, [&](NodeId id) { return roundings_[id]; });
    return std::move(builder_).finish(std::move(outputs), renamed(source_.guards(), names_),
                                      staging_roundings_after(source_, roundings));
  }

 private:
  void find_trees(const Operands& roots) {
    uses_ = use_counts(source_, roots);
    for (const NodeId id : ids(source_.nodes())) {
      const Node& node = source_[id];
      if (uses_[id] == 0 || node.is_leaf()) continue;
      assert(node.operation != Operation::divide);
      for (const NodeId operand : {node.left(), node.right()}) {
        dissolves_[operand] = uses_[operand] == 1 && source_[operand].operation == node.operation;
      }
    }
  }

  NodeId copy(NodeId root) {
    const Node& node = source_[root];
    if (node.is_leaf()) return interpret(source_, builder_, root, names_);
    const auto dissolves = [&](NodeId id) { return id == root || dissolves_[id]; };
    std::vector<Tree> trees(1);
    for (const NodeId operand : flatten(source_, root, dissolves)) {
      (uses_[operand] == 1 ? trees[0].own : trees[0].shared).push_back(names_[operand]);
    }
    count_roundings(root, trees[0]);
    regroup_(builder_, node.operation, trees);
    return join(node.operation, trees[0]);
  }

  Operands copy_products(const std::vector<Operands>& factors) {
    std::vector<Tree> trees;
    for (std::size_t output = 0; output < factors.size(); ++output) {
      trees.push_back({.own = renamed(factors[output], names_), .shared = {}});
      count_roundings(source_.outputs()[output], trees.back());
    }
    regroup_(builder_, Operation::multiply, trees);
    Operands outputs;
    for (const Tree& tree : trees) outputs.push_back(join(Operation::multiply, tree));
    return outputs;
  }

  // Only leaves fold, so a tree with n of them rounds at most n - 1 times.
  void count_roundings(NodeId root, const Tree& tree) {
    const auto is_leaf = [&](NodeId id) { return builder_[id].is_leaf(); };
    const auto leaves =
        std::ranges::count_if(tree.own, is_leaf) + std::ranges::count_if(tree.shared, is_leaf);
    if (leaves > 1) roundings_[root] += static_cast<double>(leaves - 1);
  }

  std::uint32_t depth(NodeId id) {
    while (depths_.size() <= index(id)) {
      const Node& node = builder_[id_at<NodeId>(depths_.size())];
      depths_.push_back(node.is_leaf() ? 0
                                       : 1 + std::max(depths_[node.left()], depths_[node.right()]));
    }
    return depths_[id];
  }

  NodeId join(Operation operation, const Tree& tree) {
    using Entry = std::tuple<std::uint32_t, std::size_t, NodeId>;  // depth, then arrival
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    std::size_t arrivals = 0;
    const auto put = [&](NodeId id) { queue.emplace(depth(id), arrivals++, id); };
    const auto take = [&] {
      const NodeId id = std::get<NodeId>(queue.top());
      queue.pop();
      return id;
    };
    std::ranges::for_each(tree.own, put);
    std::ranges::for_each(tree.shared, put);
    while (queue.size() > 1) {
      const NodeId first = take();
      put(builder_.apply(operation, first, take()));
    }
    return take();
  }

  const Circuit& source_;
  const Regroup& regroup_;
  CircuitBuilder builder_;
  IdVector<NodeId, NodeId> names_;
  IdVector<NodeId, double> roundings_;
  IdVector<NodeId, bool> dissolves_;
  IdVector<NodeId, std::uint32_t> uses_;
  IdVector<NodeId, std::uint32_t> depths_;  // of the new nodes
};

}  // namespace

IdVector<NodeId, std::uint32_t> use_counts(const Circuit& circuit, const Operands& roots) {
  IdVector<NodeId, std::uint32_t> uses(circuit.size(), 0);
  for (const NodeId root : roots) ++uses[root];
  for (std::size_t at = circuit.size(); at-- > 0;) {
    const Node& node = circuit[id_at<NodeId>(at)];
    if (uses[id_at<NodeId>(at)] == 0 || node.is_leaf()) continue;
    ++uses[node.left()];
    ++uses[node.right()];
  }
  return uses;
}

std::vector<Operands> factors_of_outputs(const Circuit& circuit) {
  std::vector<Operands> factors;
  for (const NodeId output : circuit.outputs()) {
    // Repeated squaring has exponentially many factors, so the flattening has a budget.
    std::size_t budget = circuit.signature().kind == QueryKind::conditional ? circuit.size() : 0;
    factors.push_back(flatten(circuit, output, [&](NodeId id) {
      if (budget == 0 || circuit[id].operation != Operation::multiply) return false;
      --budget;
      return true;
    }));
  }
  return factors;
}

bool is_always_zero(const Circuit& circuit, NodeId id) {
  return circuit[id].operation == Operation::constant && circuit.constant(circuit[id]).is_zero();
}

Operands renamed(const Operands& nodes, const IdVector<NodeId, NodeId>& names) {
  Operands result;
  for (const NodeId id : nodes) result.push_back(names[id]);
  return result;
}

Circuit rebuild_trees(const Circuit& circuit, const Regroup& regroup) {
  return Rebuilder(circuit, regroup).run();
}

}  // namespace problp::compilation
