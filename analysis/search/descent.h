#pragma once

#include "analysis/search/workbench.h"

namespace problp {

// Takes bits from a proposal that meets the tolerance, first where they save the most cost for the
// least bound, while it still meets it and the budget lasts. The result costs no more.
Proposal descend(Workbench& bench, Proposal start, Proof proof, Budget& budget);

// The same from a proposal that exhaustion has proven. Where a whole run for each move is too much,
// moves are judged on the hard cases, and only where they lead is tried in full.
Proposal descend_by_exhaustion(Workbench& bench, Proposal start, Budget& budget);

}  // namespace problp
