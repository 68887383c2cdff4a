#pragma once

#include "backends/bounds/normaliser.h"
#include "backends/numbers/fit.h"

namespace problp {

// A factor on a whole row of a feature cancels in every quotient. This picks one, under half a unit
// of the log format, that makes the row's rounding errors as nearly equal as they can be, and puts
// the scaled rows in the plan. It needs no trust: the difference rule sees the errors cancel.
void cancel_row_errors(const Circuit& circuit, const std::vector<Normaliser>& normalisers,
                       Plan& plan);

}  // namespace problp
