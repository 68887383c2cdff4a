#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "backends/numbers/design.h"

namespace problp {

enum class CForm : std::uint8_t {
  straight,  // a statement for each operation: the fastest
  compact,   // a table of operations and a loop: the smallest, for a large circuit
};
std::string_view name_of(CForm form);

struct CFiles {
  std::string header;  // NAME.h
  std::string source;  // NAME.c
};

// Freestanding C99 that gives the simulator's codes. Without a form it is straight, unless the
// compact form saves more than kCompactSavingBytes of flash. Throws UsageError for a bad name.
inline constexpr int kCompactSavingBytes = 4096;
CFiles emit_c(const Design& design, std::string_view name, std::optional<CForm> form = {});

// What that C takes on a Cortex-M0, compiled by GCC at -O2.
struct FirmwareEstimate {
  CForm form = CForm::straight;
  std::uint64_t flash_bytes = 0;
  std::uint64_t stack_bytes = 0;   // from above
  std::uint64_t instructions = 0;  // for one answer
};

FirmwareEstimate estimate_firmware(const Design& design, std::optional<CForm> form = {});

}  // namespace problp
