#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tools/firmware/compiler.h"

namespace problp::firmware {

enum class Processor : std::uint8_t { cortex_m0, atmega328p };

// A Cortex-M0's RAM, and the place in it of writable static data.
inline constexpr std::uint32_t kArmRam = 0x2000'0000;
inline constexpr std::uint32_t kArmStaticData = kArmRam + 0x1'0000;

// One program, linked with nothing but the library code that it needs.
struct Image {
  Processor processor = Processor::cortex_m0;
  std::string code = {};             // and constants, from address 0
  std::string static_data = {};      // what is writable, as it starts
  std::uint32_t entry = 0;           // of NAME_infer
  std::string outside_symbols = {};  // that the object refers to, one a line

  [[nodiscard]] std::size_t flash_bytes() const { return code.size() + static_data.size(); }
};

// There is no image if the program is too large for the processor; other failures are Errors.
std::optional<Image> build_image(const Program& program, Processor processor,
                                 std::vector<std::string> flags = strictly({"-O2"}));

}  // namespace problp::firmware
