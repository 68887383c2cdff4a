#pragma once

#include <vector>

#include "backends/numbers/design.h"

namespace problp {

// An answer with the output codes that its values stand for.
struct Simulation : Answer {
  std::vector<Code> codes;
};

// The bits that the design's Verilog and C give.
Simulation simulate(const Design& design, const Evidence& evidence);
Simulation simulate(const Design& design, const NamedEvidence& evidence);

}  // namespace problp
