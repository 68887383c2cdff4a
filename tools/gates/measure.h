#pragma once

#include <span>

#include "backends/numbers/design.h"
#include "tools/gates/gate_netlist.h"

namespace problp::gates {

// Switching energy for one clock, from zero-delay toggles: no glitches, wires, clock tree or
// leakage.
struct Energy {
  double clock_pj = 0;      // the flip-flops' clock pins
  double registers_pj = 0;  // the rest that is spent inside flip-flops
  double logic_pj = 0;

  [[nodiscard]] double total_pj() const { return clock_pj + registers_pj + logic_pj; }
};

struct Measurement {
  Energy busy;  // with one answer on every clock
  Energy idle;  // with valid_i low, while the other inputs go on changing
};

// Runs the evidences in order through a design's netlist. Throws Error if any answer differs from
// the simulator's.
Measurement measure(const Design& design, const GateNetlist& netlist,
                    std::span<const Evidence> evidences);

}  // namespace problp::gates
