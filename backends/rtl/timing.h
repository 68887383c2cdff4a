#pragma once

#include "backends/rtl/netlist.h"

namespace problp::rtl {

// Delays are estimates, in standard cells on a path. This is about one float operator's.
inline constexpr int kDefaultStageDelay = 40;

IdVector<Word, int> cell_delays(const Netlist& netlist);

}  // namespace problp::rtl
