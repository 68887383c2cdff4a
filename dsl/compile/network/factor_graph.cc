#include "dsl/compile/network/factor_graph.h"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "dsl/compile/network/gates.h"

namespace problp::compilation {
namespace {

// In a directed network a variable that is not an input can always take some likely state, parents
// first. So only the zeros in an input's own table can make evidence impossible.
bool can_refute(const FactorGraph& graph, const Factor& factor, bool directed) {
  if (std::ranges::none_of(factor.entries, &Probability::is_zero)) return false;
  return !directed || graph.variables[factor.scope.back()].input ||
         !roundings_to_normalised(graph, factor);
}

void add_table(FactorGraph& graph, const Table& table) {
  graph.factors.push_back(
      {.scope = table.scope, .entries = {table.entries.begin(), table.entries.end()}});
  graph.roundings += kRoundingsPerParameter;
}

}  // namespace

bool FactorGraph::can_be_refuted() const {
  return std::ranges::any_of(factors, &Factor::can_refute);
}

IdVector<VariableId, std::vector<std::size_t>> FactorGraph::occurrences() const {
  IdVector<VariableId, std::vector<std::size_t>> holders(variables.size());
  for (std::size_t position = 0; position < factors.size(); ++position) {
    for (const VariableId variable : factors[position].scope) holders[variable].push_back(position);
  }
  return holders;
}

std::vector<std::size_t> FactorGraph::strides(const Factor& factor) const {
  std::vector<std::size_t> result;
  std::size_t stride = factor.entries.size();
  for (const VariableId variable : factor.scope) {
    stride /= variables[variable].size();
    result.push_back(stride);
  }
  return result;
}

VariableId FactorGraph::add_variable(std::size_t size) {
  GraphVariable variable;
  for (const State state : Ids<State>(size)) variable.live.push_back(state);
  return variables.append(std::move(variable));
}

FactorGraph factor_graph(const Network& network, const ResolvedQuery& query) {
  FactorGraph graph;
  graph.signature = query.signature;
  for (const Variable& variable : network.variables) graph.add_variable(variable.states.size());
  for (const Input& input : query.signature.inputs) {
    graph.variables[input.variable].treatment = Treatment::indicated;
    graph.variables[input.variable].input = input.id;
  }
  assert(query.targets.size() <= 1);
  for (const VariableId target : query.targets) graph.variables[target].treatment = Treatment::kept;

  for (const Table& potential : network.potentials) add_table(graph, potential);
  for (const Family& family : network.families) {
    if (!family.is_gate()) {
      add_table(graph, family.tables.front());
    } else if (graph.maximises()) {
      add_gate_as_table(graph, family, network.variables[family.child].name);
    } else {
      add_gate_as_chain(graph, family);
    }
  }
  const bool directed = network.potentials.empty();
  for (Factor& factor : graph.factors) factor.can_refute = can_refute(graph, factor, directed);
  return graph;
}

std::optional<double> roundings_to_normalised(const FactorGraph& graph, const Factor& factor) {
  if (factor.scope.empty()) return std::nullopt;
  const std::size_t states = graph.variables[factor.scope.back()].size();
  const auto additions = static_cast<double>(states);
  double worst = 0;
  for (std::size_t row = 0; row < factor.entries.size(); row += states) {
    const auto entries = std::span(factor.entries).subspan(row, states);
    const Probability sum = std::accumulate(entries.begin(), entries.end(), Probability());
    worst = std::max(worst, distance(sum, 1).to_double() / Real::kRounding);
  }
  if (worst > kRoundingsPerParameter + 2 * additions) return std::nullopt;
  return worst + additions;
}

}  // namespace problp::compilation
