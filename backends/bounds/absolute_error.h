#pragma once

#include "backends/exact/exact_range.h"
#include "backends/numbers/datapath.h"

namespace problp {

// On every evidence, exact - below <= computed <= exact + above.
struct AbsoluteError {
  Real below;
  Real above;

  [[nodiscard]] Real largest() const { return std::max(below, above); }
};

using AbsoluteErrors = IdVector<NodeId, AbsoluteError>;
AbsoluteErrors absolute_errors(const Datapath& datapath, const ExactRanges& ranges);

}  // namespace problp
