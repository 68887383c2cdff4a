#include "tests/property/variations.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "analysis/search/row_offsets.h"
#include "backends/numbers/fit.h"
#include "dsl/compile/compile.h"

namespace problp::testing {
namespace {

int below(Random& random, int count) { return static_cast<int>(random.below(count)); }

Circuit random_circuit(const Problem& problem, Random& random) {
  const bool decides = problem.query.explain || problem.query.kind == QueryKind::classify;
  if (random.below(5) == 0 && !decides) return compile_as_given(problem.network, problem.query);
  const Shape shape{random.below(4) == 0 ? 9U : 1U, id_at<RowScale>(random.below(3))};
  return reshape(compile(problem.network, problem.query), shape);
}

}  // namespace

Datapath random_datapath(const Problem& problem, System system, Random& random) {
  const auto circuit = std::make_shared<const Circuit>(random_circuit(problem, random));
  Plan plan{.system = system,
            .precisions = {},
            .trim = random.below(4) > 0,
            .log_add_degree = below(random, 4),
            .quotient_headroom = 16};
  const int least = below(random, random.below(2) == 0 ? 8 : 30);
  const int spread = 1 + below(random, 2) * below(random, 6);
  for (std::size_t node = 0; node < circuit->size(); ++node) {
    plan.precisions.push_back({least + below(random, spread), id_at<Rounding>(random.below(2))});
  }
  if (random.below(2) == 0) cancel_row_errors(*circuit, find_normalisers(*circuit), plan);
  return fit_datapath(circuit, plan);
}

Problem with_decisions(Problem problem, Random& random) {
  Query& query = problem.query;
  query.explain = query.kind == QueryKind::mpe;
  if (query.explain) return problem;
  if (query.kind == QueryKind::conditional && random.below(4) > 0) {
    query.kind = QueryKind::classify;
    constexpr std::array kThresholds = {0.5, 0.6, 0.9, 0.01, 0.999};
    if (random.below(3) > 0) query.threshold = kThresholds.at(random.below(kThresholds.size()));
    if (random.below(3) > 0) return problem;
  }
  for (const Variable& variable : problem.network.variables) {
    if (random.below(3) == 0) continue;
    std::erase(query.observe, variable.name);
    std::erase(query.optional, variable.name);
    query.targets.push_back(variable.name);
  }
  return problem;
}

Problem with_raw_inputs(Problem problem, Random& random) {
  for (Variable& variable : problem.network.variables) {
    const bool has_gaps = random.below(3) == 0;
    for (std::size_t state = 0; state < variable.states.size(); ++state) {
      const double low = 1.5 * static_cast<double>(state) - 2;
      variable.states[state] = fmt::format("[{}-{})", state == 0 && !has_gaps ? -kInfinity : low,
                                           has_gaps                              ? low + 1
                                           : state + 1 == variable.states.size() ? kInfinity
                                                                                 : low + 1.5);
    }
  }
  const Signature signature = resolve(problem.network, problem.query).signature;
  for (const Input& input : signature.inputs) {
    if (random.below(4) == 0) continue;
    problem.query.raw.push_back({input.name, std::array{3, 5, 8, 12, 16, 32}.at(random.below(6)),
                                 random.below(4) == 0 ? -0.5 : 0.25, -1.5});
  }
  return problem;
}

}  // namespace problp::testing
