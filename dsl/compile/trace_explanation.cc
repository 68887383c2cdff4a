#include <map>
#include <utility>

#include "dsl/circuit/traverse.h"
#include "dsl/compile/marked.h"
#include "dsl/compile/passes/trees.h"
#include "dsl/compile/roundings.h"

namespace problp::compilation {
namespace {

// A flag says that a node is part of the winning term.
class Tracer {
 public:
  Tracer(const Circuit& marked, const ResolvedQuery& query)
      : marked_(marked),
        query_(query),
        builder_(query.signature),
        names_(traverse(marked, builder_)),
        is_needed_(reaches_marks(marked, query.explained)),
        flags_(marked.size()) {}

  Circuit run(bool is_smooth) && {
    const NodeId root = marked_.outputs().front();
    flags_[root] = {builder_.state(State{1})};
    for (std::size_t position = marked_.size(); position-- > 0;) {
      const auto id = id_at<NodeId>(position);
      if (is_needed_[id]) pass_down(marked_[id], merged(std::exchange(flags_[id], {})));
    }
    if (!is_smooth) add_given_states();

    Operands outputs = {names_[root]};
    for (const VariableId variable : query_.explained) outputs.push_back(merged(states_[variable]));
    return std::move(builder_).finish(std::move(outputs), {names_[root]},
                                      staging_roundings_after(marked_, roundings_in_copy(marked_)));
  }

 private:
  NodeId merged(Operands parts) { return builder_.balanced(Operation::merge, std::move(parts)); }

  void pass_down(const Node& node, NodeId flag) {
    if (node.is_leaf()) {
      add_state(marked_.input(node).variable, Circuit::state(node), flag);
      return;
    }
    // In the order of the copy's own operands, whose left one wins a tie.
    NodeId left = node.left();
    NodeId right = node.right();
    if (names_[right] < names_[left]) std::swap(left, right);
    NodeId to_left = flag;
    NodeId to_right = flag;
    if (node.operation == Operation::max) {
      const NodeId right_wins = builder_.greater(names_[right], names_[left]);
      to_right = builder_.gate(right_wins, flag);
      const auto known = builder_.constant_at(right_wins);
      to_left = !known             ? builder_.greater(flag, right_wins)
                : known->is_zero() ? flag
                                   : builder_.state(State{0});
    }
    if (is_needed_[left]) flags_[left].push_back(to_left);
    if (is_needed_[right]) flags_[right].push_back(to_right);
  }

  void add_state(VariableId variable, State state, NodeId condition) {
    states_[variable].push_back(builder_.gate(condition, builder_.state(state)));
  }

  void add_given_states() {
    for (const Input& input : query_.signature.inputs) {
      if (!input.optional) continue;
      for (const State state : Ids<State>(input.states.size())) {
        Lookup is_given{{input.id}, std::vector<Probability>(input.code_count())};
        is_given.entries[index(state)] = 1;
        add_state(input.variable, state, builder_.lookup(std::move(is_given)));
      }
    }
  }

  const Circuit& marked_;
  const ResolvedQuery& query_;
  Unmarker builder_;
  IdVector<NodeId, NodeId> names_;
  IdVector<NodeId, bool> is_needed_;
  IdVector<NodeId, Operands> flags_;
  std::map<VariableId, Operands> states_;
};

}  // namespace

Circuit trace_explanation(const Circuit& marked, const ResolvedQuery& query, bool is_smooth) {
  return Tracer(marked, query).run(is_smooth);
}

}  // namespace problp::compilation
