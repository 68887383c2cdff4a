#pragma once

#include <string>
#include <type_traits>

#include "dsl/base/error.h"
#include "dsl/circuit/circuit.h"

namespace problp {

template <typename Backend>
using ValueOf = typename std::remove_cvref_t<Backend>::Value;

namespace detail {

// Calls the backend's member for one kind of node, with the node's identifier if it takes one.
// A backend may leave out kinds that its circuits never hold, so a new kind breaks no old backend.
#define PROBLP_DEFINE_VISIT(kind)                                                             \
  template <typename Backend, typename... Operands>                                           \
  ValueOf<Backend> visit_##kind(Backend& backend, NodeId id, const Operands&... operands) {   \
    if constexpr (requires { backend.kind(id, operands...); }) {                              \
      return backend.kind(id, operands...);                                                   \
    } else if constexpr (requires { backend.kind(operands...); }) {                           \
      return backend.kind(operands...);                                                       \
    } else {                                                                                  \
      throw Error("the circuit has a " #kind " node; give the backend a member `" #kind "`"); \
    }                                                                                         \
  }

PROBLP_DEFINE_VISIT(constant)
PROBLP_DEFINE_VISIT(indicator)
PROBLP_DEFINE_VISIT(lookup)
PROBLP_DEFINE_VISIT(add)
PROBLP_DEFINE_VISIT(multiply)
PROBLP_DEFINE_VISIT(max)
PROBLP_DEFINE_VISIT(divide)
PROBLP_DEFINE_VISIT(state)
PROBLP_DEFINE_VISIT(greater)
PROBLP_DEFINE_VISIT(gate)
PROBLP_DEFINE_VISIT(merge)
#undef PROBLP_DEFINE_VISIT

}  // namespace detail

// One node's value, from the values of the nodes before it.
template <typename Backend>
ValueOf<Backend> interpret(const Circuit& circuit, Backend& backend, NodeId id,
                           const IdVector<NodeId, ValueOf<Backend>>& values) {
  const Node& node = circuit[id];
  switch (node.operation) {
    case Operation::constant:
      return detail::visit_constant(backend, id, circuit.constant(node));
    case Operation::indicator:
      return detail::visit_indicator(backend, id, circuit.input(node), Circuit::state(node));
    case Operation::lookup:
      return detail::visit_lookup(backend, id, circuit.lookup(node));
    case Operation::add:
      return detail::visit_add(backend, id, values[node.left()], values[node.right()]);
    case Operation::multiply:
      return detail::visit_multiply(backend, id, values[node.left()], values[node.right()]);
    case Operation::max:
      return detail::visit_max(backend, id, values[node.left()], values[node.right()]);
    case Operation::state:
      return detail::visit_state(backend, id, Circuit::state(node));
    case Operation::greater:
      return detail::visit_greater(backend, id, values[node.left()], values[node.right()]);
    case Operation::gate:
      return detail::visit_gate(backend, id, values[node.left()], values[node.right()]);
    case Operation::merge:
      return detail::visit_merge(backend, id, values[node.left()], values[node.right()]);
    case Operation::divide:
      break;
  }
  return detail::visit_divide(backend, id, values[node.left()], values[node.right()]);
}

// The one traversal: gives every node a Backend::Value, operands first. A backend has
//
//   Value constant(Probability);      Value add(Value, Value);      Value max(Value, Value);
//   Value indicator(Input, State);    Value multiply(Value, Value); Value divide(Value, Value);
//   Value lookup(const Lookup&);
//
// and, for the decisions of a classifier or an explanation,
//
//   Value state(State);               Value gate(Value, Value);
//   Value greater(Value, Value);      Value merge(Value, Value);
//
// Any of them may take the NodeId first.
template <typename Backend>
IdVector<NodeId, ValueOf<Backend>> traverse(const Circuit& circuit, Backend&& backend) {
  IdVector<NodeId, ValueOf<Backend>> values;
  values.reserve(circuit.size());
  for (const NodeId id : ids(circuit.nodes())) {
    values.push_back(interpret(circuit, backend, id, values));
  }
  return values;
}

// A base for a backend that has something to say about probabilities only.
template <typename Value>
struct SkipsDecisions {
  static Value state(State /*state*/) { return {}; }
  static Value greater(const Value& /*a*/, const Value& /*b*/) { return {}; }
  static Value gate(const Value& /*a*/, const Value& /*b*/) { return {}; }
  static Value merge(const Value& /*a*/, const Value& /*b*/) { return {}; }
};

}  // namespace problp
