#include "backends/c/program.h"

#include <fmt/core.h>

#include <algorithm>

namespace problp::c {

Code largest_input(const Signature& signature) {
  Code most = 0;
  for (const Input& input : signature.inputs) most = std::max<Code>(most, input.code_count());
  return most;
}

Code largest_output(const Datapath& datapath) {
  Code most = 0;
  for (const NodeId id : datapath.circuit->outputs()) {
    most = std::max(most, datapath.format(id).largest_code());
  }
  return most;
}

std::string infer_declaration(const Source& source, std::string_view inputs) {
  return fmt::format("{0}status_t {0}infer(const {0}state_t {1}[], {0}code_t result[])",
                     source.symbol(""), inputs);
}

std::string infer_with_declaration(const Source& source, std::string_view inputs) {
  return fmt::format(
      "{0}status_t {0}infer_with(const {0}state_t {1}[], {0}code_t result[],\n"
      "    {0}work_t work[])",
      source.symbol(""), inputs);
}

void define_failure(Source& source, const Signature& signature) {
  Block clear;
  clear.add("result[i] = 0;", Cost::of(2));
  Block body;
  body.repeat(
      fmt::format("for ({} i = 0; i < {}; ++i)", name_of(type_holding(signature.labels.size())),
                  source.macro("output_count")),
      clear, 0);
  body.add("return status;", Cost::of(1));
  source.function(Linkage::shared,
                  "Volatile, or the compiler would make the loop a call to memset.",
                  fmt::format("{0}status_t {0}fail(volatile {0}code_t *result, {0}status_t status)",
                              source.symbol("")),
                  body);
}

void fail_if(Block& block, const Source& source, const Condition& condition,
             std::string_view status) {
  block.when(condition,
             fmt::format("return {}(result, {});", source.symbol("fail"), source.macro(status)),
             {.bytes = 6, .callee_bytes = 16});
}

Term input_code(std::string_view array, std::string_view position, Code most) {
  Term code = named(fmt::format("({}){}[{}]", name_of(type_holding(most)), array, position), most);
  code.cost = Cost::of(1);
  return code;
}

void store_output(Block& block, const Source& source, std::string_view position,
                  const Term& value) {
  block.add(
      fmt::format("result[{}] = ({}){};", position, source.symbol("code_t"), operand_text(value)),
      value.cost + Cost::of(register_count(value.type)));
}

}  // namespace problp::c
