#pragma once

#include <vector>

#include "dsl/network/dataset.h"

namespace problp {

// Where to cut a column of readings so that the intervals tell the most about the target, by Fayyad
// and Irani's minimum description length rule. Ascending; none if no cut pays for itself.
std::vector<double> find_cuts(const Column& readings, const Column& target, const Rows& rows);

// The column with an interval in place of each reading.
Column cut_column(const Column& readings, const std::vector<double>& cuts);

}  // namespace problp
