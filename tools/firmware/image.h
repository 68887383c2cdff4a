#pragma once

#include <cstdint>
#include <string>

#include "tools/firmware/program.h"

namespace problp::firmware {

enum class Processor : std::uint8_t { cortex_m0, atmega328p };

// One program, linked with nothing but the library code that it needs.
struct Image {
  Processor processor = Processor::cortex_m0;
  std::string flash;        // from address 0
  std::uint32_t entry = 0;  // of NAME_infer
  std::uint32_t static_ram_bytes = 0;
  std::string outside_symbols;  // that the object refers to, one a line
};

// A warning is an Error. There is no image if the program is too large for the processor.
std::optional<Image> build_image(const Program& program, Processor processor,
                                 const std::string& optimisation = "-O2");

}  // namespace problp::firmware
