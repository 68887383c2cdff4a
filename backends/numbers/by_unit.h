#pragma once

#include "dsl/circuit/traverse.h"

namespace problp {

// For a backend that finds all it needs in a node's Unit: it has only
//   Value leaf(NodeId);   Value combine(NodeId, const Value&, const Value&);
template <typename Backend>
struct ByUnit {
  using Value = ValueOf<Backend>;

  Value constant(NodeId id, Probability /*value*/) { return backend.leaf(id); }
  Value indicator(NodeId id, const Input& /*input*/, State /*state*/) { return backend.leaf(id); }
  Value lookup(NodeId id, const Lookup& /*table*/) { return backend.leaf(id); }
  Value add(NodeId id, const Value& a, const Value& b) { return backend.combine(id, a, b); }
  Value multiply(NodeId id, const Value& a, const Value& b) { return backend.combine(id, a, b); }
  Value max(NodeId id, const Value& a, const Value& b) { return backend.combine(id, a, b); }
  Value divide(NodeId id, const Value& a, const Value& b) { return backend.combine(id, a, b); }
  Value state(NodeId id, State /*state*/) { return backend.leaf(id); }
  Value greater(NodeId id, const Value& a, const Value& b) { return backend.combine(id, a, b); }
  Value gate(NodeId id, const Value& a, const Value& b) { return backend.combine(id, a, b); }
  Value merge(NodeId id, const Value& a, const Value& b) { return backend.combine(id, a, b); }

  Backend backend;
};

template <typename Backend>
ByUnit(Backend) -> ByUnit<Backend>;

}  // namespace problp
