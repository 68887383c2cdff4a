#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "dsl/compile/passes/grouping.h"
#include "dsl/compile/passes/passes.h"
#include "dsl/compile/passes/tables.h"
#include "dsl/compile/passes/trees.h"

namespace problp::compilation {
namespace {

// Merging a lookup that has other uses copies it. That is worth an operator only for a small one.
constexpr std::size_t kMostRowsCopied = 64;

// Merging stops after working out this many entries, and this many for each node and entry of the
// circuit, so that time and memory stay linear.
constexpr double kEntryBudget = 1 << 23;
constexpr double kEntryBudgetPerItem = 8;

double entry_budget(const Circuit& circuit) {
  std::size_t items = circuit.size();
  for (const Node& node : circuit.nodes()) {
    if (node.operation == Operation::lookup) items += circuit.lookup(node).entries.size();
  }
  return kEntryBudget + kEntryBudgetPerItem * static_cast<double>(items);
}

class Merger {
 public:
  Merger(std::size_t merge_rows, double budget) : merge_rows_(merge_rows), budget_(budget) {}

  void operator()(CircuitBuilder& builder, Operation operation, std::vector<Tree>& trees) {
    std::vector<Operands> leaves;
    leaves.reserve(trees.size());
    for (Tree& tree : trees) leaves.push_back(take_leaves(builder, tree));
    std::map<Scope, std::size_t> groups;
    if (std::ranges::any_of(leaves, [](const Operands& own) { return own.size() > 1; })) {
      groups = group_scopes(scopes_of(builder, leaves), builder.signature(), merge_rows_);
    }
    for (std::size_t at = 0; at < trees.size(); ++at) {
      const Operands merged =
          leaves[at].size() > 1 ? merge(builder, operation, leaves[at], groups) : leaves[at];
      trees[at].own.insert(trees[at].own.begin(), merged.begin(), merged.end());
    }
  }

 private:
  Operands take_leaves(const CircuitBuilder& builder, Tree& tree) const {
    Operands leaves;
    const auto take_from = [&](Operands& operands, std::size_t most_rows) {
      std::erase_if(operands, [&](NodeId id) {
        const bool is_too_large = builder[id].operation == Operation::lookup &&
                                  builder.lookup_at(id).entries.size() > most_rows;
        if (!builder[id].is_leaf() || is_too_large) return false;
        leaves.push_back(id);
        return true;
      });
    };
    take_from(tree.own, SIZE_MAX);
    take_from(tree.shared, std::max(merge_rows_, kMostRowsCopied));
    return leaves;
  }

  static std::set<Scope> scopes_of(const CircuitBuilder& builder,
                                   const std::vector<Operands>& leaves) {
    std::set<Scope> scopes;
    for (const Operands& own : leaves) {
      for (const NodeId leaf : own) scopes.insert(scope_of(builder, leaf));
    }
    scopes.erase(Scope());
    return scopes;
  }

  Operands merge(CircuitBuilder& builder, Operation operation, const Operands& leaves,
                 const std::map<Scope, std::size_t>& groups) {
    std::map<std::size_t, Operands> members;
    Operands constants;
    for (const NodeId leaf : leaves) {
      const Scope scope = scope_of(builder, leaf);
      (scope.empty() ? constants : members[groups.at(scope)]).push_back(leaf);
    }
    // Constants join the last group, which tends to be the smallest.
    Operands& last = members.empty() ? members[0] : members.rbegin()->second;
    last.insert(last.end(), constants.begin(), constants.end());

    Operands merged;
    for (const auto& [group, own] : members) {
      if (own.size() > 1 && pay_for(builder, own)) {
        merged.push_back(tabulate(builder, operation, own));
      } else {
        merged.insert(merged.end(), own.begin(), own.end());
      }
    }
    return merged;
  }

  bool pay_for(const CircuitBuilder& builder, const Operands& leaves) {
    Scope scope;
    double entries = 0;
    for (const NodeId leaf : leaves) {
      scope = united(scope, scope_of(builder, leaf));
      entries += row_count(scope, builder.signature());
    }
    if (entries > budget_) return false;
    budget_ -= entries;
    return true;
  }

  static NodeId tabulate(CircuitBuilder& builder, Operation operation, const Operands& leaves) {
    Lookup table = table_of(builder, leaves.front());
    for (const NodeId leaf : std::span(leaves).subspan(1)) {
      table = combine(operation, table, table_of(builder, leaf), builder.signature());
    }
    return builder.lookup(std::move(table));
  }

  std::size_t merge_rows_;
  double budget_;
};

}  // namespace

Circuit merge_lookups(const Circuit& circuit, std::size_t merge_rows) {
  return rebuild_trees(circuit, Merger(merge_rows, entry_budget(circuit)));
}

}  // namespace problp::compilation
