#include "dsl/compile/roundings.h"

#include <algorithm>

#include "dsl/circuit/traverse.h"

namespace problp {
namespace {

struct RoundingsReached : SkipsDecisions<double> {
  using Value = double;
  const std::function<double(NodeId)>* own;

  [[nodiscard]] Value constant(NodeId id, Probability /*value*/) const { return (*own)(id); }
  [[nodiscard]] Value lookup(NodeId id, const Lookup& /*table*/) const { return (*own)(id); }
  static Value indicator(const Input& /*input*/, State /*state*/) { return 0; }
  [[nodiscard]] Value add(NodeId id, Value a, Value b) const { return std::max(a, b) + (*own)(id); }
  [[nodiscard]] Value multiply(NodeId id, Value a, Value b) const { return a + b + (*own)(id); }
  [[nodiscard]] Value divide(NodeId id, Value a, Value b) const { return multiply(id, a, b); }
  static Value max(Value a, Value b) { return std::max(a, b); }
};

}  // namespace

double roundings_in_outputs(const Circuit& circuit, const std::function<double(NodeId)>& own) {
  const auto reached = traverse(circuit, RoundingsReached{{}, &own});
  double most = 0;
  for (const NodeId output : circuit.outputs()) most = std::max(most, reached[output]);
  // A classifier's scores are compared with each other, and with their sum.
  for (const Contest& contest : circuit.contests()) {
    for (const NodeId score : contest.scores) most = std::max(most, 2 * reached[score]);
    if (contest.bar) most = std::max(most, 2 * reached[*contest.bar]);
  }
  return most;
}

double roundings_in_copy(const Circuit& circuit, const std::function<double(NodeId)>& in_leaf) {
  return roundings_in_outputs(circuit, [&](NodeId id) {
    if (!circuit[id].is_leaf()) return 1.0;
    return in_leaf ? in_leaf(id) : 0.0;
  });
}

}  // namespace problp
