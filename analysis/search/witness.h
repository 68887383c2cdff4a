#pragma once

#include "backends/bounds/trial.h"
#include "backends/numbers/datapath.h"

namespace problp {

// The evidence with the largest real error: of all, where they are few, else the worst that a
// seeded search finds. So witness <= true worst case <= bound.
Witness find_witness(const Datapath& datapath, ErrorKind kind);

}  // namespace problp
