#pragma once

#include "backends/numbers/design.h"

namespace problp::gates {

struct FpgaFit {
  int luts = 0;  // of 7,680
  int block_rams = 0;
  double clock_mhz = 0;
};

// Places and routes the design on an iCE40 HX8K, with Yosys and nextpnr. Its inputs come from a
// shift register, so that the first stage is timed and the pins limit nothing.
FpgaFit place_on_ice40(const Design& design);

}  // namespace problp::gates
