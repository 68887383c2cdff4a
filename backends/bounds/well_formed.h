#pragma once

#include "backends/bounds/ratio_error.h"

// What the error analyses assume of a datapath. Both throw Infeasible.
namespace problp {

// Formats are legal and of one system; tables match their nodes; exact zeros are encoded as 0.
void check_units(const Datapath& datapath);

// On valid evidence, no node overflows or underflows its format.
void check_ranges(const Datapath& datapath, double quotient_headroom);

// No computed quotient is above 2^this.
double quotient_headroom(const Circuit& circuit, const ExactRanges& ranges,
                         const RatioErrors& errors);

}  // namespace problp
