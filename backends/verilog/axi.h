#pragma once

#include <string>
#include <string_view>

#include "backends/numbers/design.h"

namespace problp {

// NAME_axi.v: the module NAME behind AXI4-Stream ports. docs/hardware.md gives the packing.
std::string emit_axi_wrapper(const Design& design, std::string_view name);

}  // namespace problp
