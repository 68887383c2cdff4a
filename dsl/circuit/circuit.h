#pragma once

#include <cstdint>
#include <vector>

#include "dsl/base/id.h"
#include "dsl/base/real.h"
#include "dsl/circuit/signature.h"

namespace problp {

enum class NodeId : std::uint32_t {};

enum class Operation : std::uint8_t {
  constant,
  indicator,  // 1 if the evidence allows one state of one input, else 0
  lookup,     // the entry of a table that some inputs select
  add,
  multiply,
  max,
  divide,  // of a numerator that never exceeds its denominator; 0 where the denominator is 0
};

// Twelve bytes, since circuits have millions. Circuit gives a leaf's fields their meaning.
struct Node {
  Operation operation = Operation::constant;
  std::uint32_t first = 0;
  std::uint32_t second = 0;

  [[nodiscard]] bool is_leaf() const { return operation <= Operation::lookup; }
  [[nodiscard]] NodeId left() const { return NodeId{first}; }
  [[nodiscard]] NodeId right() const { return NodeId{second}; }

  bool operator==(const Node&) const = default;
};

struct Lookup {
  std::vector<InputId> inputs;       // ascending
  std::vector<Probability> entries;  // one for each choice of valid codes, the last input fastest

  [[nodiscard]] std::size_t row(const Signature& signature, const Evidence& evidence) const {
    std::size_t position = 0;
    for (const InputId input : inputs) {
      position = position * signature.inputs[input].code_count() + evidence[input];
    }
    return position;
  }

  bool operator==(const Lookup&) const = default;
};

// The staged graph. Operands come before the nodes that use them, and every node is used.
class Circuit {
 public:
  struct Parts {
    Signature signature;
    IdVector<NodeId, Node> nodes;
    std::vector<Probability> constants;  // a constant node's `first` indexes these
    std::vector<Lookup> lookups;         // and a lookup node's these
    std::vector<NodeId> outputs;         // one for each label of the signature
    // The evidence is impossible, and has no answer, where any of these is zero.
    std::vector<NodeId> guards;
    // Staging computes with Real. Real arithmetic on this circuit's parameters gives the model's
    // exact answers times (1 + Real::kRounding)^n, for some n within this many of 0.
    double staging_roundings = 0;

    bool operator==(const Parts&) const = default;
  };

  explicit Circuit(Parts parts);

  [[nodiscard]] const Signature& signature() const { return parts_.signature; }
  [[nodiscard]] const IdVector<NodeId, Node>& nodes() const { return parts_.nodes; }
  [[nodiscard]] const std::vector<NodeId>& outputs() const { return parts_.outputs; }
  [[nodiscard]] const std::vector<NodeId>& guards() const { return parts_.guards; }
  [[nodiscard]] double staging_roundings() const { return parts_.staging_roundings; }

  [[nodiscard]] std::size_t size() const { return parts_.nodes.size(); }
  [[nodiscard]] const Node& operator[](NodeId id) const { return parts_.nodes[id]; }
  [[nodiscard]] std::size_t count(Operation operation) const;

  // What a leaf holds.
  [[nodiscard]] Probability constant(const Node& node) const {
    return parts_.constants[node.first];
  }
  [[nodiscard]] const Input& input(const Node& node) const {
    return parts_.signature.inputs[InputId{node.first}];
  }
  [[nodiscard]] static State state(const Node& node) { return State{node.second}; }
  [[nodiscard]] const Lookup& lookup(const Node& node) const { return parts_.lookups[node.first]; }

  bool operator==(const Circuit&) const = default;

 private:
  Parts parts_;
};

}  // namespace problp
