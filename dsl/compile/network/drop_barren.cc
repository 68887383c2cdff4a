#include <algorithm>
#include <vector>

#include "dsl/compile/network/passes.h"

namespace problp::compilation {

void drop_barren(FactorGraph& graph) {
  if (graph.maximises()) return;
  const auto holders = graph.occurrences();
  IdVector<VariableId, std::size_t> holders_left;
  std::vector<VariableId> candidates;
  for (const VariableId variable : ids(graph.variables)) {
    holders_left.push_back(holders[variable].size());
    if (holders_left[variable] == 1) candidates.push_back(variable);
  }
  const auto is_dropped = [](const Factor& factor) { return factor.entries.empty(); };
  while (!candidates.empty()) {
    const VariableId variable = candidates.back();
    candidates.pop_back();
    Treatment& treatment = graph.variables[variable].treatment;
    if (treatment != Treatment::summed || holders_left[variable] != 1) continue;
    Factor& factor = graph.factors[*std::ranges::find_if_not(
        holders[variable], [&](std::size_t holder) { return is_dropped(graph.factors[holder]); })];
    if (factor.scope.back() != variable) continue;
    const std::optional<double> roundings = roundings_to_normalised(graph, factor);
    if (!roundings) continue;

    graph.roundings += *roundings;
    treatment = Treatment::dropped;
    factor.entries.clear();
    for (const VariableId other : factor.scope) {
      if (--holders_left[other] == 1) candidates.push_back(other);
    }
  }
  std::erase_if(graph.factors, is_dropped);
}

}  // namespace problp::compilation
