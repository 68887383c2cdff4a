#pragma once

#include <cstdint>
#include <optional>

#include "backends/numbers/design.h"

// What the generated C costs on a Cortex-M0, compiled by GCC at -O2.
namespace problp {

enum class CForm : std::uint8_t {
  straight,  // a statement for each operation: the fastest
  compact,   // a table of operations and a loop: the smallest, for a large circuit
};

// Each node's instructions and flash bytes in one figure. What nodes share, such as a log add
// table, is spread over them, so the sum is the figure for the whole datapath.
IdVector<NodeId, double> node_mcu_costs(const Datapath& datapath);

struct FirmwareEstimate {
  CForm form = CForm::straight;
  std::uint64_t flash_bytes = 0;
  std::uint64_t stack_bytes = 0;   // from above
  std::uint64_t instructions = 0;  // for one answer
};

// Without a form, for the one that emit_c() chooses.
FirmwareEstimate estimate_firmware(const Design& design, std::optional<CForm> form = {});

}  // namespace problp
