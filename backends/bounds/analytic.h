#pragma once

#include "backends/bounds/normaliser.h"
#include "backends/bounds/ratio_error.h"
#include "backends/numbers/design.h"

namespace problp {

// What the bounds need to know of a circuit, whatever its formats.
struct CircuitFacts {
  explicit CircuitFacts(const Circuit& circuit);

  ExactRanges ranges;
  std::vector<Normaliser> normalisers;
  double slack;
  Real largest_answer;
};

// The tight method's bound, for a well-formed datapath. Infinite if the status may be wrong.
double analytic_bound(const Datapath& datapath, const CircuitFacts& facts,
                      const RatioErrors& ratios, ErrorKind kind);

}  // namespace problp
