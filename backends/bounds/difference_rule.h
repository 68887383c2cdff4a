#pragma once

#include <vector>

#include "backends/bounds/normaliser.h"
#include "backends/bounds/ratio_error.h"
#include "backends/numbers/design.h"

namespace problp {

// A bound for each of the normaliser's quotients, from the differences between its scores' errors.
std::vector<double> quotient_bounds(const Normaliser& normaliser, const RatioErrors& errors,
                                    ErrorKind kind);

// The most that a probability moves when its odds are multiplied by 2^odds_shift, and it is then
// multiplied by 2^scale. With no scale this is tanh(odds_shift * ln(2) / 4).
double probability_shift(Interval odds_shift, Interval scale);

}  // namespace problp
