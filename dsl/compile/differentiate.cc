#include <map>
#include <utility>

#include "dsl/circuit/traverse.h"
#include "dsl/compile/marked.h"
#include "dsl/compile/passes/trees.h"
#include "dsl/compile/roundings.h"

namespace problp::compilation {
namespace {

// Nothing is folded yet, so nothing has been rounded.
Circuit unfolded_derivatives(const Circuit& marked, const ResolvedQuery& query) {
  Unmarker builder(query.signature, CircuitBuilder::Mode::verbatim);
  const auto names = traverse(marked, builder);
  const auto is_needed = reaches_marks(marked, query.targets);
  const NodeId root = marked.outputs().front();
  IdVector<NodeId, Operands> terms(marked.size());
  terms[root] = {builder.constant(1)};
  std::map<std::pair<VariableId, State>, Operands> by_state;
  for (std::size_t position = marked.size(); position-- > 0;) {
    const auto id = id_at<NodeId>(position);
    if (!is_needed[id]) continue;
    const Node& node = marked[id];
    const NodeId derivative = builder.sum(std::exchange(terms[id], {}));
    if (node.is_leaf()) {
      by_state[{marked.input(node).variable, Circuit::state(node)}].push_back(derivative);
      continue;
    }
    for (const auto& [operand, other] :
         {std::pair(node.left(), node.right()), std::pair(node.right(), node.left())}) {
      if (!is_needed[operand]) continue;
      terms[operand].push_back(node.operation == Operation::add
                                   ? derivative
                                   : builder.multiply(derivative, names[other]));
    }
  }

  Operands outputs;
  for (std::size_t target = 0; target < query.targets.size(); ++target) {
    const std::size_t states = query.signature.targets[target].states.size();
    for (const State state : Ids<State>(states)) {
      // The indicator of an only state has been folded away.
      outputs.push_back(states == 1 ? names[root]
                                    : builder.sum(by_state[{query.targets[target], state}]));
    }
  }
  return std::move(builder).finish(
      std::move(outputs), {}, roundings_in_answer(query.signature, marked.staging_roundings()));
}

}  // namespace

Circuit differentiate(const Circuit& marked, const ResolvedQuery& query) {
  const Circuit unfolded = unfolded_derivatives(marked, query);
  CircuitBuilder builder(query.signature);
  Operands outputs = renamed(unfolded.outputs(), traverse(unfolded, builder));
  return std::move(builder).finish(std::move(outputs), {},
                                   staging_roundings_after(unfolded, roundings_in_copy(unfolded)));
}

}  // namespace problp::compilation
