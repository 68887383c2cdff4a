#pragma once

#include <cstddef>
#include <optional>

#include "backends/c/source.h"
#include "backends/numbers/datapath.h"

// The two forms of NAME_infer, and what they have in common.
namespace problp::c {

struct WorkingStorage {
  std::size_t count = 0;
  Code most = 0;
};

struct Program {
  Source source;
  Cost call = {};                           // of NAME_infer
  std::optional<WorkingStorage> work = {};  // in the compact form
};

Program straight_program(const Datapath& datapath, std::string_view name);
Program compact_program(const Datapath& datapath, std::string_view name);

// What an input's code and NAME_code_t must hold. The first has room for a code that is out of
// range.
Code largest_input(const Signature& signature);
Code largest_output(const Datapath& datapath);

// NAME_infer's declaration, and that of its compact form's twin that takes working storage.
std::string infer_declaration(const Source& source, std::string_view inputs = "evidence");
std::string infer_with_declaration(const Source& source, std::string_view inputs = "evidence");

// Defines the function that every failure ends in.
void define_failure(Source& source, const Signature& signature);
// Fails with `status` ("impossible" or "bad_input") if the condition holds.
void fail_if(Block& block, const Source& source, const Condition& condition,
             std::string_view status);

// An element of an array of NAME_state_t.
Term input_code(std::string_view array, std::string_view position, Code most);
void store_output(Block& block, const Source& source, std::string_view position, const Term& value);

}  // namespace problp::c
