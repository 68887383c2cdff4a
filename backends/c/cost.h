#pragma once

#include "backends/c/c.h"
#include "backends/numbers/datapath.h"

namespace problp {

// Each node's instructions and flash bytes on a Cortex-M0, in one figure. What nodes share, such as
// a log add table, is spread over them, so the sum is the figure for the whole datapath. It follows
// the straight form, but writes no text for a node: a search can call it thousands of times.
IdVector<NodeId, double> node_mcu_costs(const Datapath& datapath);

}  // namespace problp
