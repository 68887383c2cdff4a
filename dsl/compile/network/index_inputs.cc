#include <algorithm>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "dsl/circuit/arithmetic.h"
#include "dsl/compile/network/passes.h"

namespace problp::compilation {
namespace {

// Ends each row with its sum (its maximum, for mpe): the entry for a missing last variable.
void add_missing_entries(FactorGraph& graph, Factor& factor) {
  GraphVariable& leaf = graph.variables[factor.scope.back()];
  const std::optional<double> to_normalised =
      graph.maximises() ? std::nullopt : roundings_to_normalised(graph, factor);
  const auto join = graph.maximises() ? RealArithmetic::max : RealArithmetic::add;
  std::vector<Probability> entries;
  for (std::size_t start = 0; start < factor.entries.size(); start += leaf.size()) {
    const auto row = std::span(factor.entries).subspan(start, leaf.size());
    entries.insert(entries.end(), row.begin(), row.end());
    entries.push_back(to_normalised ? 1 : std::accumulate(row.begin(), row.end(), Real(), join));
  }
  factor.entries = std::move(entries);
  graph.roundings += to_normalised.value_or(static_cast<double>(leaf.size()));
  leaf.live.push_back(id_at<State>(leaf.size()));
}

}  // namespace

void index_inputs(FactorGraph& graph) {
  const auto holders = graph.occurrences();
  std::vector<std::size_t> rows(graph.factors.size(), 1);
  for (const Input& input : graph.signature.inputs) {
    const std::vector<std::size_t>& held_by = holders[input.variable];
    const bool is_leaf =
        held_by.size() == 1 && graph.factors[held_by.front()].scope.back() == input.variable;
    const bool fits = std::ranges::all_of(held_by, [&](std::size_t holder) {
      return rows[holder] * input.code_count() <= kMostLookupRows;
    });
    if (!fits || (input.optional && !is_leaf) || graph.variables[input.variable].is_marked)
      continue;
    if (input.optional) add_missing_entries(graph, graph.factors[held_by.front()]);
    for (const std::size_t holder : held_by) rows[holder] *= input.code_count();
    graph.variables[input.variable].treatment = Treatment::indexed;
  }
}

}  // namespace problp::compilation
