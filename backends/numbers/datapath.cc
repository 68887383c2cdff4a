#include "backends/numbers/datapath.h"

#include <algorithm>
#include <utility>

namespace problp {

Format Datapath::widest_format() const {
  return std::ranges::max_element(units, {},
                                  [](const Unit& unit) {
                                    return std::pair(unit.format.bits(),
                                                     unit.format.precision_bits);
                                  })
      ->format;
}

std::vector<Probability> leaf_values(const Circuit& circuit, NodeId id) {
  const Node& node = circuit[id];
  if (node.operation == Operation::constant) return {circuit.constant(node)};
  if (node.operation == Operation::indicator) return {Probability(0), Probability(1)};
  return circuit.lookup(node).entries;
}

}  // namespace problp
