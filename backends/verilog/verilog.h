#pragma once

#include <string>
#include <string_view>

#include "backends/numbers/design.h"

namespace problp {

// Verilog-2005: the module `name`, then the operator modules that it uses.
std::string emit_verilog(const Design& design, std::string_view name);

// The clocks from an evidence to its answers.
int verilog_latency(const Design& design);

}  // namespace problp
