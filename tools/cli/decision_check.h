#pragma once

#include <optional>

#include "backends/simulator/simulate.h"
#include "dsl/compile/compile.h"

namespace problp::cli {

// Measures decisions on circuits of its own, which hold no decision: posteriors for a classifier,
// and the probability of one whole assignment for an explanation.
class DecisionCheck {
 public:
  DecisionCheck(const Model& model, const Query& query, ErrorKind kind,
                const CompileLimits& limits);

  // As docs/bounds.md defines it; 0 for a query with no decision.
  [[nodiscard]] double error(const Evidence& evidence, const Simulation& simulated,
                             const Answer& exact) const;

 private:
  [[nodiscard]] double shortfall(Real best, Real chosen) const;
  [[nodiscard]] double of_classifier(const Evidence& evidence, const Simulation& simulated) const;
  [[nodiscard]] Real of_assignment(const Evidence& evidence, const Simulation& simulated) const;

  ResolvedQuery query_;
  ErrorKind kind_;
  std::optional<Circuit> reference_;
};

}  // namespace problp::cli
