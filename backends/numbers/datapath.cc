#include "backends/numbers/datapath.h"

#include <optional>
#include <utility>

namespace problp {

System Datapath::system() const {
  for (const Unit& unit : units) {
    if (unit.format.system != System::state) return unit.format.system;
  }
  return System::fixed;
}

Format Datapath::widest_format() const {
  const auto width = [](const Format& format) {
    return std::pair(format.bits(), format.precision_bits);
  };
  std::optional<Format> widest;
  for (const Unit& unit : units) {
    if (unit.format.system == System::state) continue;
    if (!widest || width(unit.format) > width(*widest)) widest = unit.format;
  }
  return widest.value_or(Format{});
}

std::vector<Probability> leaf_values(const Circuit& circuit, NodeId id) {
  const Node& node = circuit[id];
  if (node.is_constant()) return {circuit.constant(node)};
  if (node.operation == Operation::indicator) return {Probability(0), Probability(1)};
  return circuit.lookup(node).entries;
}

}  // namespace problp
