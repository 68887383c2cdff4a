#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "dsl/compile/network/passes.h"

namespace problp::compilation {
namespace {

// For each state of the variable at one place in the scope, whether it has a non-zero entry.
std::vector<bool> supported_states(const FactorGraph& graph, const Factor& factor,
                                   std::size_t place) {
  const std::size_t stride = graph.strides(factor)[place];
  std::vector<bool> supported(graph.variables[factor.scope[place]].size(), false);
  for (std::size_t row = 0; row < factor.entries.size(); ++row) {
    if (!factor.entries[row].is_zero()) supported[row / stride % supported.size()] = true;
  }
  return supported;
}

template <typename T>
void keep_states(std::vector<T>& items, std::size_t stride, const std::vector<bool>& kept) {
  std::size_t count = 0;
  for (std::size_t row = 0; row < items.size(); ++row) {
    if (kept[row / stride % kept.size()]) items[count++] = items[row];
  }
  items.resize(count);
}

void keep_states(FactorGraph& graph, VariableId variable, const std::vector<std::size_t>& holders,
                 const std::vector<bool>& kept) {
  for (const std::size_t holder : holders) {
    Factor& factor = graph.factors[holder];
    const auto place = std::ranges::find(factor.scope, variable) - factor.scope.begin();
    keep_states(factor.entries, graph.strides(factor)[static_cast<std::size_t>(place)], kept);
  }
  keep_states(graph.variables[variable].live, 1, kept);
}

}  // namespace

void drop_dead_states(FactorGraph& graph) {
  const auto holders = graph.occurrences();
  std::set<std::size_t> pending;
  for (std::size_t factor = 0; factor < graph.factors.size(); ++factor) pending.insert(factor);
  while (!pending.empty()) {
    const Factor& factor = graph.factors[pending.extract(pending.begin()).value()];
    if (std::ranges::none_of(factor.entries, &Probability::is_zero)) continue;
    for (std::size_t place = 0; place < factor.scope.size(); ++place) {
      const VariableId variable = factor.scope[place];
      if (graph.variables[variable].treatment == Treatment::indexed) continue;
      const std::vector<bool> supported = supported_states(graph, factor, place);
      // With no state left the answer is 0, which elimination finds by itself.
      const auto count = std::ranges::count(supported, true);
      if (count == 0 || count == std::ssize(supported)) continue;
      keep_states(graph, variable, holders[variable], supported);
      pending.insert(holders[variable].begin(), holders[variable].end());
    }
  }
}

}  // namespace problp::compilation
