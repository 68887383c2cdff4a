#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "dsl/circuit/circuit.h"
#include "dsl/circuit/pool.h"

namespace problp {

// Makes a circuit, operands first. It is also a backend: traversing a circuit with it copies it.
class CircuitBuilder {
 public:
  using Value = NodeId;

  enum class Mode : std::uint8_t {
    // Folds 0, 1 and operators on two constants (one rounding each), shares equal nodes, and takes
    // from a lookup the inputs that it ignores.
    simplify,
    // One node for each call.
    verbatim,
  };

  explicit CircuitBuilder(Signature signature, Mode mode = Mode::simplify);

  void set_mode(Mode mode) { mode_ = mode; }

  NodeId constant(Probability value);
  NodeId state(State state);
  NodeId indicator(InputId input, State state);
  NodeId indicator(const Input& input, State state) { return indicator(input.id, state); }
  NodeId lookup(Lookup table);

  NodeId add(NodeId a, NodeId b) { return apply(Operation::add, a, b); }
  NodeId multiply(NodeId a, NodeId b) { return apply(Operation::multiply, a, b); }
  NodeId max(NodeId a, NodeId b) { return apply(Operation::max, a, b); }
  NodeId divide(NodeId a, NodeId b) { return apply(Operation::divide, a, b); }
  NodeId greater(NodeId a, NodeId b) { return apply(Operation::greater, a, b); }
  NodeId gate(NodeId a, NodeId b) { return apply(Operation::gate, a, b); }
  NodeId merge(NodeId a, NodeId b) { return apply(Operation::merge, a, b); }
  NodeId apply(Operation operation, NodeId a, NodeId b);

  // A tree of least depth that joins neighbours first. No operands give the operator's identity.
  NodeId balanced(Operation operation, std::vector<NodeId> operands);
  NodeId sum(std::vector<NodeId> terms) { return balanced(Operation::add, std::move(terms)); }
  NodeId product(std::vector<NodeId> factors) {
    return balanced(Operation::multiply, std::move(factors));
  }

  // What has been made so far. A reference lasts until the next node is made.
  [[nodiscard]] const Signature& signature() const { return signature_; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[index(id)]; }
  [[nodiscard]] std::optional<Probability> constant_at(NodeId id) const;
  [[nodiscard]] const Lookup& lookup_at(NodeId id) const { return lookups_[(*this)[id].first]; }

  // Drops the nodes that no output, guard or contest uses; the rest keep their order. When
  // simplifying, it also drops the guards that repeat or are constants other than 0.
  Circuit finish(std::vector<NodeId> outputs, std::vector<NodeId> guards = {},
                 double staging_roundings = 0, std::vector<Contest> contests = {}) &&;

 private:
  struct Hash {
    std::uint64_t operator()(const Node& node) const;
    std::uint64_t operator()(Probability value) const;
    std::uint64_t operator()(const Lookup& table) const;
  };

  template <typename T>
  std::uint32_t put(Pool<T, Hash>& pool, T item) {
    return mode_ == Mode::simplify ? pool.share(std::move(item)) : pool.append(std::move(item));
  }
  NodeId make(Node node);
  std::optional<NodeId> fold(Operation operation, NodeId a, NodeId b);
  std::optional<NodeId> fold_decision(Operation operation, NodeId a, NodeId b);

  Signature signature_;
  Mode mode_;
  Pool<Node, Hash> nodes_;
  Pool<Probability, Hash> constants_;
  Pool<Lookup, Hash> lookups_;
  // Homes in nodes_: an operator's is with its newer operand, and a constant's with its value.
  std::vector<std::uint32_t> operator_homes_;
  std::vector<std::uint32_t> constant_homes_;
};

}  // namespace problp
