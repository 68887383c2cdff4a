#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "backends/numbers/design.h"
#include "tools/gates/library.h"

namespace problp::gates {

// A folder that keeps Yosys's netlists, each under a hash of all that it depends on.
using Cache = std::optional<std::filesystem::path>;

// The design's Verilog on the library's cells, as BLIF.
std::string synthesize_blif(const Design& design, const Library& library, const Cache& cache);

}  // namespace problp::gates
