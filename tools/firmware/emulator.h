#pragma once

#include <cstdint>
#include <vector>

#include "tools/firmware/image.h"

namespace problp::firmware {

struct Emulation {
  std::vector<Reply> replies;
  double mean_instructions = 0;
  std::uint64_t most_instructions = 0;
  std::uint32_t most_stack_bytes = 0;
};

// Calls NAME_infer on each row: a Cortex-M0 in Unicorn, or an ATmega328P in simavr. The AVR runs
// no start-up code, so a table that is not read from flash is read wrongly. A crash is an Error.
Emulation emulate(const Program& program, const Image& image, const std::vector<Evidence>& rows);

}  // namespace problp::firmware
