#pragma once

#include "backends/numbers/design.h"

// Errors are analysed against real arithmetic on a circuit's stored parameters. The promise is
// about the model's, so every bound ends by adding what lies between.
namespace problp {

// Covers the roundings of staging, of the exact backend, and of decoding an output.
double relative_slack(const Circuit& circuit);

// A bound against the circuit as a bound against the model, whose answers are at most `largest`.
double with_slack(double bound, ErrorKind kind, double slack, Real largest);

// Never below `value`.
double upper_double(Real value);

}  // namespace problp
