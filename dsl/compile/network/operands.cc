#include "dsl/compile/network/operands.h"

#include <algorithm>
#include <utility>

#include "dsl/compile/offsets.h"

namespace problp::compilation {
namespace {

NodeTable stage_factor(const FactorGraph& graph, const Factor& factor, CircuitBuilder& builder) {
  NodeTable table;
  std::vector<VariableId> indices;
  for (const VariableId variable : factor.scope) {
    if (graph.variables[variable].treatment == Treatment::indexed) {
      indices.push_back(variable);
    } else if (graph.variables[variable].size() > 1) {
      table.scope.push_back(variable);
    }
  }
  const auto input_of = [&](VariableId variable) {
    return graph.variables[variable].input.value();
  };
  std::ranges::sort(indices, {}, input_of);
  Lookup lookup;
  for (const VariableId variable : indices) lookup.inputs.push_back(input_of(variable));

  const std::vector<std::size_t> rows = offsets_in(factor.scope, indices, graph.sizes());
  for (const std::size_t start : offsets_in(factor.scope, table.scope, graph.sizes())) {
    lookup.entries.clear();
    for (const std::size_t row : rows) lookup.entries.push_back(factor.entries[start + row]);
    table.entries.push_back(builder.lookup(lookup));
  }
  return table;
}

// Its indicators, or else ones.
NodeTable stage_variable(const FactorGraph& graph, VariableId id, CircuitBuilder& builder) {
  const GraphVariable& variable = graph.variables[id];
  NodeTable table;
  if (variable.size() > 1) table.scope = {id};
  for (const State state : variable.live) {
    table.entries.push_back(variable.input ? builder.indicator(*variable.input, state)
                                           : builder.constant(1));
  }
  return table;
}

}  // namespace

std::vector<NodeTable> stage_operands(const FactorGraph& graph, CircuitBuilder& builder) {
  std::vector<NodeTable> tables;
  tables.reserve(graph.factors.size());
  for (const Factor& factor : graph.factors) tables.push_back(stage_factor(graph, factor, builder));
  const auto holders = graph.occurrences();
  for (const VariableId id : ids(graph.variables)) {
    const Treatment treatment = graph.variables[id].treatment;
    if (treatment == Treatment::indicated ||
        (treatment == Treatment::summed && holders[id].size() < 2) ||
        (treatment == Treatment::kept && holders[id].empty())) {
      tables.push_back(stage_variable(graph, id, builder));
      // A variable is summed where two tables meet.
      if (holders[id].empty()) {
        const NodeTable& own = tables.back();
        tables.push_back({own.scope, std::vector(own.entries.size(), builder.constant(1))});
      }
    }
  }
  if (tables.empty()) tables.push_back({.scope = {}, .entries = {builder.constant(1)}});
  return tables;
}

}  // namespace problp::compilation
