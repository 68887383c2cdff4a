#include "tests/dsl/compile/agreement.h"

#include <fmt/format.h>

#include "backends/exact/exact.h"
#include "dsl/compile/compile.h"
#include "dsl/compile/roundings.h"
#include "tests/support/brute_force.h"
#include "tests/support/property.h"

namespace problp::testing {

void require_agreement(const Problem& problem, const std::vector<Circuit>& circuits) {
  const BruteForce brute_force(problem.network, problem.query);
  // The exact backend rounds too, and so does brute force, once.
  std::vector<double> tolerances;
  for (const Circuit& circuit : circuits) {
    const double roundings = circuit.staging_roundings() + roundings_in_copy(circuit) + 1;
    require(roundings < 1e5, fmt::format("{} roundings would spoil a tight bound", roundings));
    tolerances.push_back(roundings * Real::kRounding);
  }
  for (const Evidence& evidence : every_evidence(circuits.front().signature())) {
    const Answer expected = brute_force(evidence);
    for (std::size_t at = 0; at < circuits.size(); ++at) {
      const Answer answer = exact_answer(circuits[at], evidence);
      for (std::size_t output = 0; output < expected.values.size(); ++output) {
        const Probability value = answer.values.at(output);
        const Probability truth = expected.values[output];
        if (answer.status == expected.status && distance(value, truth) <= truth * tolerances[at]) {
          continue;
        }
        require(false,
                fmt::format("circuit {}, evidence [{}], output {}: {} ({}), not {} ({})", at,
                            fmt::join(evidence, " "), output, value.to_string(),
                            name_of(answer.status), truth.to_string(), name_of(expected.status)));
      }
    }
  }
}

Model as_imported(const Network& network) {
  return ImportedCircuit{.variables = network.variables,
                         .circuit = compile_as_given(network, {}),
                         .leaves = Model(network).leaves()};
}

}  // namespace problp::testing
