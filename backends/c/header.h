#pragma once

#include <string>

#include "backends/c/program.h"
#include "backends/numbers/design.h"

namespace problp::c {

// The text of NAME.h.
std::string header_text(const Design& design, const Program& program);

}  // namespace problp::c
