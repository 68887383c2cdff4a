#pragma once

#include <span>

#include "dsl/circuit/builder.h"
#include "dsl/compile/compile.h"

// Queries that are answered by walking down a circuit for Pr(e), or for mpe, to the indicators of
// some *marked* variables. A marked variable that is not an input is made one, after the others,
// and its indicators become 1 once they have been found.
namespace problp::compilation {

// The query for that circuit.
ResolvedQuery marked_query(const ResolvedQuery& query, std::span<const VariableId> marked,
                           const Variables& variables);

// Pr(target = s, e) is the derivative of Pr(e) by the indicator of s. One downward pass gives them
// all, for at most two multiplies and two adds for each operator.
Circuit differentiate(const Circuit& marked, const ResolvedQuery& query);

// Follows the winner of every max down from the root, to one indicator for each variable. Where a
// term may leave variables out, `is_smooth` is false, and those keep the state that is given.
Circuit trace_explanation(const Circuit& marked, const ResolvedQuery& query, bool is_smooth);

// Copies a marked circuit without the inputs that only mark.
class Unmarker : public CircuitBuilder {
 public:
  using CircuitBuilder::CircuitBuilder;

  NodeId indicator(const Input& input, State state) {
    const bool is_input = index(input.id) < signature().inputs.size();
    return is_input ? CircuitBuilder::indicator(input, state) : CircuitBuilder::constant(1);
  }
};

// Whether each node is, or has under it, an indicator of one of these variables.
IdVector<NodeId, bool> reaches_marks(const Circuit& marked, std::span<const VariableId> variables);

}  // namespace problp::compilation
