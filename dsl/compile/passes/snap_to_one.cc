#include <utility>

#include "dsl/circuit/traverse.h"
#include "dsl/compile/passes/passes.h"
#include "dsl/compile/passes/trees.h"
#include "dsl/compile/roundings.h"

namespace problp::compilation {
namespace {

constexpr double kMostRoundingsFromOne = 16;

class Snapper : public CircuitBuilder {
 public:
  explicit Snapper(const Circuit& source)
      : CircuitBuilder(source.signature()), changed_(source.size(), false) {}

  NodeId constant(NodeId id, Probability value) {
    return CircuitBuilder::constant(snapped(id, value));
  }

  NodeId lookup(NodeId id, Lookup table) {
    for (Probability& entry : table.entries) entry = snapped(id, entry);
    return CircuitBuilder::lookup(std::move(table));
  }

  [[nodiscard]] double roundings_in(NodeId leaf) const {
    return changed_[leaf] ? kMostRoundingsFromOne + 1 : 0;
  }

 private:
  Probability snapped(NodeId leaf, Probability value) {
    const Probability gap = distance(value, 1);
    if (gap.is_zero() || gap > kMostRoundingsFromOne * Real::kRounding) return value;
    changed_[leaf] = true;
    return 1;
  }

  IdVector<NodeId, bool> changed_;
};

}  // namespace

Circuit snap_to_one(const Circuit& circuit) {
  Snapper snapper(circuit);
  const auto names = traverse(circuit, snapper);
  const double roundings =
      roundings_in_copy(circuit, [&](NodeId leaf) { return snapper.roundings_in(leaf); });
  return std::move(snapper).finish(renamed(circuit.outputs(), names),
                                   renamed(circuit.guards(), names),
                                   staging_roundings_after(circuit, roundings));
}

}  // namespace problp::compilation
