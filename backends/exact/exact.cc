#include "backends/exact/exact.h"

#include <algorithm>

#include "dsl/circuit/traverse.h"

namespace problp {

Answer exact_answer(const Circuit& circuit, const Evidence& evidence) {
  const auto refusal = [&](Status status) {
    return Answer{.status = status, .values = std::vector<Probability>(circuit.outputs().size())};
  };
  if (!circuit.signature().is_valid(evidence)) return refusal(Status::bad_input);
  const auto values = traverse(circuit, Exact(circuit.signature(), evidence));
  if (std::ranges::any_of(circuit.guards(), [&](NodeId id) { return values[id].is_zero(); })) {
    return refusal(Status::impossible);
  }
  Answer answer;
  for (const NodeId output : circuit.outputs()) answer.values.push_back(values[output]);
  return answer;
}

}  // namespace problp
