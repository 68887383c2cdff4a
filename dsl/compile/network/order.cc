#include "dsl/compile/network/order.h"

#include <iterator>
#include <limits>
#include <set>
#include <tuple>
#include <utility>

namespace problp::compilation {
namespace {

// With more neighbours than this a variable's table is hopeless, so its score need not be worked
// out. That keeps the time linear when one variable touches thousands.
constexpr std::size_t kMostNeighbours = 50;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

class MinFill {
 public:
  MinFill(const FactorGraph& graph, const std::vector<NodeTable>& tables, double noise,
          Random& random)
      : graph_(graph),
        noise_(noise),
        random_(random),
        neighbours_(graph.variables.size()),
        ranks_(graph.variables.size()) {
    for (const NodeTable& table : tables) {
      for (const VariableId a : table.scope) {
        stale_.insert(a);
        for (const VariableId b : table.scope) {
          if (a != b) neighbours_[a].insert(b);
        }
      }
    }
  }

  std::optional<std::vector<VariableId>> order() {
    std::vector<VariableId> order;
    for (rank_stale(); !queue_.empty(); rank_stale()) {
      const auto [fill, entries, tie, variable] = queue_.extract(queue_.begin()).value();
      if (entries > kHopelessEntries) return std::nullopt;
      order.push_back(variable);
      eliminate(variable);
    }
    return order;
  }

 private:
  using Rank = std::tuple<double, double, double, VariableId>;  // fill, table entries, tie-break

  [[nodiscard]] double size(VariableId variable) const {
    return static_cast<double>(graph_.variables[variable].size());
  }

  Rank rank(VariableId variable) {
    const std::set<VariableId>& around = neighbours_[variable];
    if (around.size() > kMostNeighbours) return {kInfinity, kInfinity, 0, variable};
    double fill = 0;
    double entries = size(variable);
    for (auto a = around.begin(); a != around.end(); ++a) {
      entries *= size(*a);
      for (auto b = std::next(a); b != around.end(); ++b) {
        if (!neighbours_[*a].contains(*b)) fill += size(*a) * size(*b);
      }
    }
    const double luck = random_.uniform();
    return {fill * (1 + noise_ * luck), entries, luck, variable};
  }

  void rank_stale() {
    for (const VariableId variable : std::exchange(stale_, {})) {
      if (graph_.variables[variable].treatment == Treatment::kept) continue;
      queue_.erase(ranks_[variable]);
      ranks_[variable] = rank(variable);
      queue_.insert(ranks_[variable]);
    }
  }

  void connect(VariableId a, VariableId b) {
    if (!neighbours_[a].insert(b).second) return;
    neighbours_[b].insert(a);
    if (neighbours_[a].size() > neighbours_[b].size()) std::swap(a, b);
    for (const VariableId other : neighbours_[a]) {
      if (neighbours_[b].contains(other)) stale_.insert(other);
    }
  }

  void eliminate(VariableId variable) {
    const std::set<VariableId> around = std::exchange(neighbours_[variable], {});
    for (const VariableId other : around) neighbours_[other].erase(variable);
    for (auto a = around.begin(); a != around.end(); ++a) {
      stale_.insert(*a);
      for (auto b = std::next(a); b != around.end(); ++b) connect(*a, *b);
    }
  }

  const FactorGraph& graph_;
  double noise_;
  Random& random_;
  IdVector<VariableId, std::set<VariableId>> neighbours_;
  IdVector<VariableId, Rank> ranks_;
  std::set<Rank> queue_;
  std::set<VariableId> stale_;
};

}  // namespace

std::optional<std::vector<VariableId>> elimination_order(const FactorGraph& graph,
                                                         const std::vector<NodeTable>& tables,
                                                         double noise, Random& random) {
  return MinFill(graph, tables, noise, random).order();
}

}  // namespace problp::compilation
