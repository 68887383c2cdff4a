#pragma once

#include "dsl/circuit/signature.h"
#include "dsl/network/query.h"

namespace problp {

// Whether every state is an interval.
bool has_intervals(const Input& input);

// Places each boundary in exact arithmetic, on the shortest decimals that the doubles stand for:
// with a scale of 0.1, the integer 3 is on a boundary at 0.3. Throws Error if the states are not
// intervals or overlap, and UsageError for a bad setting.
Binning make_binning(const Input& input, const RawSetting& setting);

}  // namespace problp
