#pragma once

#include "backends/bounds/analytic.h"

namespace problp {

// The paper's bound, corrected, for one format on every node, rounding to nearest. It depends on
// the precision alone, which may be more than any format has. Infinite if there is none.
double paper_bound(const Circuit& circuit, const CircuitFacts& facts, System system,
                   int precision_bits, ErrorKind kind);

}  // namespace problp
