#pragma once

#include <optional>

#include "backends/bounds/trial.h"
#include "backends/numbers/datapath.h"
#include "backends/numbers/design.h"
#include "dsl/base/parallel.h"

namespace problp {

struct Verdict {
  Guarantee guarantee;
  std::optional<Witness> worst;  // from a proof by exhaustion
};

// The one judge of designs. It takes nothing from the search but the datapath, checks it from
// scratch, and alone sets the bound, which may be past the tolerance. Throws Infeasible for a
// datapath that is malformed or can overflow.
Verdict prove(const Datapath& datapath, Tolerance tolerance, Method method, Proof proof,
              const Crew& crew = {});

}  // namespace problp
