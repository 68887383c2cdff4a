#include "dsl/compile/passes/tables.h"

#include <algorithm>
#include <cassert>
#include <iterator>

#include "dsl/circuit/arithmetic.h"
#include "dsl/compile/offsets.h"

namespace problp::compilation {

Scope united(const Scope& a, const Scope& b) {
  Scope both;
  std::ranges::set_union(a, b, std::back_inserter(both));
  return both;
}

double row_count(const Scope& scope, const Signature& signature) {
  double rows = 1;
  for (const InputId input : scope) rows *= signature.inputs[input].code_count();
  return rows;
}

Scope scope_of(const CircuitBuilder& builder, NodeId leaf) {
  const Node& node = builder[leaf];
  assert(node.is_leaf());
  if (node.operation == Operation::lookup) return builder.lookup_at(leaf).inputs;
  return node.operation == Operation::indicator ? Scope{InputId{node.first}} : Scope{};
}

Lookup table_of(const CircuitBuilder& builder, NodeId leaf) {
  if (const auto value = builder.constant_at(leaf)) return {.inputs = {}, .entries = {*value}};
  if (builder[leaf].operation == Operation::lookup) return builder.lookup_at(leaf);
  Lookup table{.inputs = scope_of(builder, leaf), .entries = {}};
  const Input& input = builder.signature().inputs[table.inputs.front()];
  for (InputCode code = 0; code < input.code_count(); ++code) {
    table.entries.emplace_back(input.allows(code, Circuit::state(builder[leaf])) ? 1 : 0);
  }
  return table;
}

Lookup combine(Operation operation, const Lookup& a, const Lookup& b, const Signature& signature) {
  const auto size_of = [&](InputId input) { return signature.inputs[input].code_count(); };
  Lookup result{.inputs = united(a.inputs, b.inputs), .entries = {}};
  const std::vector<std::size_t> in_a = offsets_in(a.inputs, result.inputs, size_of);
  const std::vector<std::size_t> in_b = offsets_in(b.inputs, result.inputs, size_of);
  result.entries.reserve(in_a.size());
  for (std::size_t row = 0; row < in_a.size(); ++row) {
    result.entries.push_back(
        RealArithmetic::apply(operation, a.entries[in_a[row]], b.entries[in_b[row]]));
  }
  return result;
}

Lookup support_of(Lookup table) {
  for (Probability& entry : table.entries) entry = entry.is_zero() ? 0 : 1;
  return table;
}

}  // namespace problp::compilation
