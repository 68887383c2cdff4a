#pragma once

#include <string>
#include <string_view>

#include "dsl/network/network.h"

namespace problp {

// C++ source in the DSL, for problp_model(), in which the network is named after `name`. Throws
// Error for what the DSL cannot say: potentials, and rows that do not sum to 1.
std::string write_dsl(const Network& network, std::string_view name);

}  // namespace problp
