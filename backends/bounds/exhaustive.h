#pragma once

#include "backends/bounds/analytic.h"
#include "backends/bounds/trial.h"
#include "dsl/base/parallel.h"

namespace problp {

// Of the inputs that the circuit reads. A double, since it can pass any integer.
double evidence_count(const TrialPlan& plan);

// The operations of a whole run of exhaust(): one for each step that it computes, in each lane.
double exhaustion_work(TrialPlan& plan);

struct Exhaustion {
  std::vector<Witness> hardest;  // the worst first, then some that are hard in other ways
  double bound = kInfinity;
  double work = 0;
};

// Tries every evidence on a well-formed datapath. Stops at the first error past `give_up_above`,
// and then proves nothing.
Exhaustion exhaust(const Datapath& datapath, const CircuitFacts& facts, TrialPlan& plan,
                   ErrorKind kind, const Crew& crew = {}, double give_up_above = kInfinity);

}  // namespace problp
