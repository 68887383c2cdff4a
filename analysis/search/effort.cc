#include "analysis/search/effort.h"

#include <array>

#include "backends/bounds/exhaustive.h"

namespace problp {

Allowance Allowance::of(Effort effort) {
  constexpr std::array<Allowance, 3> kAllowances = {{
      {.proof = 1e7,
       .proof_of_few = 1e7,
       .shapes = 1.5e8,
       .descent = 0,
       .exhaustion = 2e7,
       .witness = 2e7},
      {.proof = 1e8,
       .proof_of_few = 1e10,
       .shapes = 2.5e8,
       .descent = 1.5e8,
       .exhaustion = 2e8,
       .witness = 1e8},
      {.proof = 2e10,
       .proof_of_few = 1e11,
       .shapes = 1e10,
       .descent = 1e10,
       .exhaustion = 5e10,
       .witness = 3e9},
  }};
  return kAllowances.at(index(effort));
}

bool Allowance::can_exhaust(TrialPlan& plan) const {
  constexpr double kFewEvidences = 100'000;
  const double count = evidence_count(plan);
  const double limit = count <= kFewEvidences ? proof_of_few : proof;
  return count <= limit && exhaustion_work(plan) <= limit;
}

}  // namespace problp
