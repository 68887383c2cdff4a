#pragma once

#include "analysis/search/workbench.h"

namespace problp {

// Takes bits from a proposal that meets the tolerance, first where they save the most cost for the
// least bound, while it still meets it and the budget lasts. The result costs no more.
Proposal descend(Workbench& bench, Proposal start, Proof proof, Budget& budget);

}  // namespace problp
