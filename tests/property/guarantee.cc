#include "tests/property/guarantee.h"

#include <fmt/core.h>

#include <algorithm>

#include "backends/simulator/simulator.h"
#include "tests/support/brute_force.h"

namespace problp::testing {
namespace {

// Written apart from the bounds backend's measure, which is under test.
double error_of(const Answer& computed, const Answer& exact, ErrorKind kind) {
  if (computed.status != exact.status) return kInfinity;
  double worst = 0;
  for (std::size_t i = 0; i < exact.values.size(); ++i) {
    const Real gap = distance(computed.values[i], exact.values[i]);
    if (gap.is_zero()) continue;
    if (exact.values[i].is_zero()) return kInfinity;
    worst =
        std::max(worst, (kind == ErrorKind::absolute ? gap : gap / exact.values[i]).to_double());
  }
  return worst;
}

}  // namespace

double true_worst_case(const Problem& problem, const Datapath& datapath, ErrorKind kind) {
  const BruteForce exact(problem.network, problem.query);
  double worst = 0;
  for (const Evidence& evidence : every_evidence(datapath.circuit->signature())) {
    worst = std::max(worst, error_of(simulate(datapath, evidence), exact(evidence), kind));
  }
  return worst;
}

void require_guarantee(const Problem& problem, const Design& design) {
  const auto [kind, limit] = design.guarantee().tolerance;
  const double error = true_worst_case(problem, design.datapath(), kind);
  require(error <= design.bound() && design.bound() <= limit,
          fmt::format("{}: error {}, bound {}, {} tolerance {}",
                      to_string(design.datapath().widest_format()), error, design.bound(),
                      name_of(kind), limit));
}

std::optional<Analysis> try_analyze(const Problem& problem, Tolerance tolerance,
                                    const DesignOptions& options) {
  try {
    return analyze(problem.network, problem.query, tolerance, options);
  } catch (const Error& error) {
    if (!std::string_view(error.what()).starts_with("no ")) throw;
    return std::nullopt;
  }
}

std::uint64_t seed_of(const Problem& problem) {
  std::uint64_t seed = 0;
  for (const unsigned char letter : to_string(problem)) seed = seed * 131 + letter;
  return seed;
}

}  // namespace problp::testing
