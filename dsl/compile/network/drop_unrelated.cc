#include <utility>
#include <vector>

#include "dsl/compile/network/passes.h"

namespace problp::compilation {

void drop_unrelated(FactorGraph& graph) {
  if (graph.signature.kind != QueryKind::conditional) return;
  const auto holders = graph.occurrences();
  IdVector<VariableId, bool> reached(graph.variables.size(), false);
  std::vector<bool> needed(graph.factors.size(), false);
  std::vector<VariableId> frontier;
  const auto reach = [&](VariableId variable) {
    if (reached[variable] || graph.variables[variable].treatment == Treatment::indexed) return;
    reached[variable] = true;
    frontier.push_back(variable);
  };
  const auto need = [&](std::size_t factor) {
    needed[factor] = true;
    for (const VariableId variable : graph.factors[factor].scope) reach(variable);
  };

  for (const VariableId variable : ids(graph.variables)) {
    if (graph.variables[variable].treatment == Treatment::kept) reach(variable);
  }
  for (std::size_t factor = 0; factor < needed.size(); ++factor) {
    if (graph.factors[factor].can_refute) need(factor);
  }
  while (!frontier.empty()) {
    const VariableId variable = frontier.back();
    frontier.pop_back();
    for (const std::size_t factor : holders[variable]) need(factor);
  }

  std::vector<Factor> kept;
  for (std::size_t factor = 0; factor < needed.size(); ++factor) {
    if (needed[factor]) kept.push_back(std::move(graph.factors[factor]));
  }
  graph.factors = std::move(kept);
  for (const VariableId variable : ids(graph.variables)) {
    Treatment& treatment = graph.variables[variable].treatment;
    if (!reached[variable] && treatment != Treatment::indexed) treatment = Treatment::dropped;
  }
}

}  // namespace problp::compilation
