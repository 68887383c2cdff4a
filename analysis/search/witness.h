#pragma once

#include "backends/bounds/analytic.h"
#include "backends/bounds/trial.h"

namespace problp {

// The largest real error that a seeded search of about this much work finds.
Witness find_witness(const Datapath& datapath, const CircuitFacts& facts, TrialPlan& plan,
                     ErrorKind kind, double work);

}  // namespace problp
