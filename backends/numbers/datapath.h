#pragma once

#include <memory>
#include <vector>

#include "backends/numbers/log_add_table.h"
#include "backends/numbers/operator.h"
#include "dsl/circuit/circuit.h"

namespace problp {

// How one node is computed.
struct Unit {
  Format format;
  // A leaf's codes: a constant's one, an indicator's for 0 and for 1, a lookup's for each row.
  std::vector<Code> codes;
  std::shared_ptr<const LogAddTable> table;  // for an add in the log system
};

// A circuit in finite precision, all in one number system. It is plain data that promises nothing
// until the bounds backend has checked it.
struct Datapath {
  std::shared_ptr<const Circuit> circuit;
  IdVector<NodeId, Unit> units;

  // That of its probabilities.
  [[nodiscard]] System system() const;
  [[nodiscard]] const Format& format(NodeId id) const { return units[id].format; }
  // For a node that is not a leaf.
  [[nodiscard]] Operator operator_at(NodeId id) const {
    const Node& node = (*circuit)[id];
    return {node.operation, format(node.left()), format(node.right()), format(id),
            units[id].table.get()};
  }
  // The probabilities' format with the most bits.
  [[nodiscard]] Format widest_format() const;
};

// The exact values that a leaf's codes stand for, in the same order.
std::vector<Probability> leaf_values(const Circuit& circuit, NodeId id);

}  // namespace problp
