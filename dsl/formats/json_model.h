#pragma once

#include <string>

#include "dsl/network/network.h"

namespace problp {

// Our own model file, which reads back to the very same network, gates and potentials included.
std::string write_json_model(const Network& network);

}  // namespace problp
