#include "backends/rtl/linear_program.h"

#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <cassert>
#include <utility>

namespace problp::rtl {

// The program is the dual of a minimum-cost flow, whose node potentials solve it.
std::vector<int> solve(DifferenceProgram program) {
  using Graph = lemon::StaticDigraph;
  std::ranges::stable_sort(program.constraints, {}, &DifferenceProgram::Constraint::later);
  std::vector<std::pair<int, int>> arcs;
  arcs.reserve(program.constraints.size());
  for (const auto& constraint : program.constraints) {
    arcs.emplace_back(constraint.later, constraint.earlier);
  }
  const int count = static_cast<int>(program.weights.size());
  Graph graph;
  graph.build(count, arcs.begin(), arcs.end());

  Graph::ArcMap<std::int64_t> costs(graph);
  for (int arc = 0; arc < graph.arcNum(); ++arc) {
    costs[Graph::arc(arc)] = -program.constraints[arc].gap;
  }
  Graph::NodeMap<std::int64_t> supplies(graph);
  for (int node = 0; node < count; ++node) supplies[Graph::node(node)] = program.weights[node];

  lemon::NetworkSimplex<Graph, std::int64_t> flow(graph);
  [[maybe_unused]] const auto outcome = flow.costMap(costs).supplyMap(supplies).run();
  assert(outcome == decltype(flow)::OPTIMAL);
  std::vector<int> values(count);
  for (int node = 0; node < count; ++node) {
    values[node] =
        static_cast<int>(flow.potential(Graph::node(node)) - flow.potential(Graph::node(0)));
  }
  return values;
}

}  // namespace problp::rtl
