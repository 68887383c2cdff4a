#pragma once

#include "backends/c/source.h"
#include "dsl/circuit/signature.h"

// Raw inputs. NAME_infer then takes `readings`, and starts by making the array `evidence` of codes.
namespace problp::c {

// NAME_state_t.
std::string state_type(const Signature& signature);
// What the definitions call NAME_infer's first parameter.
std::string_view input_parameter(const Signature& signature);

// Adds nothing if no input is raw.
void bin_inputs(const Signature& signature, Block& body);

}  // namespace problp::c
