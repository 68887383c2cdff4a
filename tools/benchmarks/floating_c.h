#pragma once

#include <string>

#include "dsl/circuit/circuit.h"

// A circuit as the plain floating-point C that our own is measured against.
namespace problp {

enum class CType : bool { single, twice };

std::string c_literal(CType type, double value);

// Defines int peer_infer(const uint8_t evidence[], TYPE result[]), with a statement for each node.
std::string floating_c(const Circuit& circuit, CType type);

}  // namespace problp
