#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "backends/numbers/design.h"

namespace problp {

// NAME_tb.v, for any Verilog-2005 simulator. It sends the vectors with idle clocks among them,
// expects the simulator's answers at exactly the design's latency, and prints PASS or FAIL.
// NAME_tb makes the clock; NAME__check does the rest, and can go into a larger bench.
std::string emit_testbench(const Design& design, std::string_view name,
                           std::span<const Readings> vectors);

// Every valid evidence if there are at most `count`; else that many, seeded, with the first and the
// last codes among them. Then a code out of range for each of the first inputs that have one,
// and both ends of each bin of the raw inputs.
std::vector<Readings> test_vectors(const Signature& signature, std::size_t count);

}  // namespace problp
