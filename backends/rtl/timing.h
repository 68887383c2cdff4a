#pragma once

#include "backends/rtl/netlist.h"

namespace problp::rtl {

// Delays are estimates of the standard cells on a path. This is about 1.4 float adds: registers
// cost so much that the longer stage pays.
inline constexpr int kDefaultStageDelay = 56;

IdVector<Word, int> cell_delays(const Netlist& netlist);

}  // namespace problp::rtl
