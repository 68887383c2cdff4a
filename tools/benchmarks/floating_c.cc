#include "tools/benchmarks/floating_c.h"

#include <fmt/core.h>

#include "dsl/circuit/traverse.h"

namespace problp {
namespace {

std::string_view name_of(CType type) { return type == CType::single ? "float" : "double"; }

// Gives each node an expression, and writes the statements and the tables that those need.
struct Statements {
  using Value = std::string;

  [[nodiscard]] Value constant(Probability value) const {
    return c_literal(type, value.to_double());
  }
  static Value indicator(const Input& input, State state) {
    return fmt::format("(evidence[{0}] == {1} || evidence[{0}] == {2} ? 1.0f : 0.0f)",
                       index(input.id), index(state), input.missing_code());
  }
  Value lookup(NodeId id, const Lookup& table) {
    std::string row = "0";
    for (const InputId input : table.inputs) {
      row = fmt::format("({}) * {} + evidence[{}]", row, signature.inputs[input].code_count(),
                        index(input));
    }
    tables += fmt::format("static const {} table{}[] = {{", name_of(type), index(id));
    for (const Probability entry : table.entries) tables += constant(entry) + ", ";
    tables += "};\n";
    return fmt::format("table{}[{}]", index(id), row);
  }
  Value add(NodeId id, const Value& a, const Value& b) { return let(id, a, '+', b); }
  Value multiply(NodeId id, const Value& a, const Value& b) { return let(id, a, '*', b); }
  Value divide(NodeId id, const Value& a, const Value& b) { return let(id, a, '/', b); }

  Value let(NodeId id, const Value& a, char symbol, const Value& b) {
    statements +=
        fmt::format("  const {} v{} = {} {} {};\n", name_of(type), index(id), a, symbol, b);
    return fmt::format("v{}", index(id));
  }

  const Signature& signature;
  CType type;
  std::string tables = {};
  std::string statements = {};
};

}  // namespace

std::string c_literal(CType type, double value) {
  return type == CType::single ? fmt::format("{:.8e}f", static_cast<float>(value))
                               : fmt::format("{:.17e}", value);
}

std::string floating_c(const Circuit& circuit, CType type) {
  Statements writer{circuit.signature(), type};
  const auto values = traverse(circuit, writer);
  for (std::size_t i = 0; i < circuit.outputs().size(); ++i) {
    writer.statements += fmt::format("  result[{}] = {};\n", i, values[circuit.outputs()[i]]);
  }
  return fmt::format(
      "{}int peer_infer(const uint8_t evidence[], {} result[]) {{\n{}  return 0;\n}}\n",
      writer.tables, name_of(type), writer.statements);
}

}  // namespace problp
