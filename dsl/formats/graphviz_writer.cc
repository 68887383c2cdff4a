#include <fmt/core.h>

#include "dsl/formats/text.h"
#include "dsl/formats/write_model.h"

namespace problp {
namespace {

// Graphviz reads entities such as &lt; even in quotes.
std::string label(std::string_view name) {
  return to_string_literal(replace_all(name, "&", "&amp;"));
}

}  // namespace

std::string write_graphviz(const Network& network, std::string_view title) {
  const bool is_directed = !network.families.empty();
  std::string text = fmt::format("{} {} {{\n", is_directed ? "digraph" : "graph", label(title));
  for (const VariableId id : ids(network.variables)) {
    const bool is_gate = is_directed && network.families[id].is_gate();
    text += fmt::format("  v{} [label={}{}];\n", index(id), label(network.variables[id].name),
                        is_gate ? ", peripheries=2" : "");
  }
  for (const Family& family : network.families) {
    for (const VariableId parent : family.parents)
      text += fmt::format("  v{} -> v{};\n", index(parent), index(family.child));
  }
  // A Markov network is drawn as its factor graph.
  for (std::size_t i = 0; i < network.potentials.size(); ++i) {
    text += fmt::format("  f{} [shape=point];\n", i);
    for (const VariableId id : network.potentials[i].scope)
      text += fmt::format("  f{} -- v{};\n", i, index(id));
  }
  return text + "}\n";
}

}  // namespace problp
