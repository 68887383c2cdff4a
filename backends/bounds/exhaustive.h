#pragma once

#include "backends/bounds/analytic.h"
#include "backends/bounds/trial.h"

namespace problp {

// Of the inputs that the circuit reads. A double, since it can pass any integer.
double evidence_count(const Circuit& circuit, const Cones& cones);

// The nodes that a whole run of exhaust() computes.
double exhaustion_work(const Circuit& circuit, Cones& cones);

struct Exhaustion {
  Witness worst;
  double bound = kInfinity;
  std::uint64_t work = 0;
};

// Tries every evidence on a well-formed datapath. Stops at the first error past `give_up_above`,
// and then proves nothing.
Exhaustion exhaust(const Datapath& datapath, const CircuitFacts& facts, Cones& cones,
                   ErrorKind kind, double give_up_above = kInfinity);

}  // namespace problp
