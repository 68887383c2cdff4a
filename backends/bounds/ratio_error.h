#pragma once

#include <vector>

#include "backends/exact/exact_range.h"
#include "backends/numbers/datapath.h"

namespace problp {

// Intervals that hold log2(computed / exact) on every evidence where a node's exact value is
// positive. Where that is 0, so is the computed one.
struct RatioError {
  Interval total;
  Interval own;                // the part that an operator's own rounding adds
  std::vector<Interval> rows;  // a leaf's, code by code; empty intervals for its zeros
};

using RatioErrors = IdVector<NodeId, RatioError>;
RatioErrors ratio_errors(const Datapath& datapath, const ExactRanges& ranges);

// The largest |computed - exact| / exact that an interval of log2(computed / exact) allows.
double relative_error(Interval log_ratio);

}  // namespace problp
