#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <pugixml.hpp>
#include <sstream>

#include "dsl/base/error.h"
#include "dsl/compile/network/gates.h"
#include "dsl/formats/stand_ins.h"
#include "dsl/formats/text.h"
#include "dsl/formats/write_model.h"
#include "dsl/network/tables.h"

// The formats that hold one plain table for each variable.
namespace problp {
namespace {

// Readers divide a row by its sum; this much would change no answer's first nine digits.
constexpr double kHarmlessRowError = 1e-13;

Table expand_gate(const Variables& variables, const Family& gate) {
  const std::string& name = variables[gate.child].name;
  compilation::FactorGraph graph;
  for (const Variable& variable : variables) graph.add_variable(variable.states.size());
  try {
    add_gate_as_table(graph, gate, name);
  } catch (const Error&) {
    throw Error("the noisy gate " + name +
                " has too many parents for a plain table; write DSL source, which keeps the gate");
  }
  const compilation::Factor& factor = graph.factors.front();
  Table table{.scope = factor.scope, .entries = {}};
  for (const Probability entry : factor.entries) {
    table.entries.push_back(entry.to_double());
    if (!entry.is_zero() && !std::isnormal(table.entries.back())) {
      throw Error("the table of the noisy gate " + name +
                  " has entries too small for this format; write DSL source, which keeps the gate");
    }
  }
  return table;
}

class PlainTable {
 public:
  PlainTable(const Network& network, const Family& family)
      : variables_(network.variables),
        table_(family.is_gate() ? expand_gate(variables_, family) : family.tables.front()) {
    for (std::size_t i = 0; i < row_count(); ++i) {
      const double sum = accurate_sum(row(i));
      if (std::abs(sum - 1) <= kHarmlessRowError) continue;
      throw Error(
          fmt::format("a row of {} sums to {}, and this format's rows must sum to 1; pass "
                      "--normalize, which changes the answers",
                      child().name, sum));
    }
  }

  [[nodiscard]] const Variable& child() const { return variables_[table_.scope.back()]; }
  [[nodiscard]] std::span<const VariableId> parents() const {
    return std::span(table_.scope).first(table_.scope.size() - 1);
  }
  [[nodiscard]] std::size_t row_count() const {
    return table_.entries.size() / child().states.size();
  }
  [[nodiscard]] std::span<const double> row(std::size_t i) const {
    return std::span(table_.entries).subspan(i * child().states.size(), child().states.size());
  }

 private:
  const Variables& variables_;
  Table table_;
};

const IdVector<VariableId, Family>& families_of(const Network& network) {
  if (!network.families.empty()) return network.families;
  throw Error(
      "this format holds only Bayesian networks, and the model is a Markov network; use the file "
      "as it is");
}

bool suits_bif_variable(std::string_view name) {
  std::string word(name);
  std::ranges::replace(word, '-', '_');
  return is_plain_name(word);
}

bool suits_bif_state(std::string_view name) {
  return suits_bif_variable(name) || name.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_control(unsigned char byte) { return byte < 0x20; }

bool suits_hugin_state(std::string_view name) {
  return name.find_first_of(R"("\)") == std::string_view::npos &&
         std::ranges::none_of(name, is_control);
}

std::string bif_block(const Variables& variables, VariableId child, const PlainTable& table) {
  const std::string& name = variables[child].name;
  if (table.parents().empty()) {
    return fmt::format("probability ( {} ) {{\n  table {};\n}}\n", name,
                       fmt::join(table.row(0), ", "));
  }
  std::string text = fmt::format("probability ( {} | {} ) {{\n", name,
                                 fmt::join(names_of(variables, table.parents()), ", "));
  for (std::size_t i = 0; i < table.row_count(); ++i) {
    text +=
        fmt::format("  ({}) {};\n", fmt::join(state_names_at(variables, table.parents(), i), ", "),
                    fmt::join(table.row(i), ", "));
  }
  return text + "}\n";
}

// One pair of brackets for each variable of the table.
std::string hugin_data(const Variables& variables, const PlainTable& table) {
  const std::size_t depth = table.parents().size();
  std::string text;
  for (std::size_t i = 0; i < table.row_count(); ++i) {
    const std::vector<State> states = states_at(variables, table.parents(), i);
    const auto changed =
        std::find_if(states.rbegin(), states.rend(), [](State state) { return index(state) != 0; });
    const auto opened = static_cast<std::size_t>(changed - states.rbegin());
    if (i > 0) text.append(opened, ')').append("\n").append(9 + depth - opened, ' ');
    text.append(opened, '(').append(fmt::format("({})", fmt::join(table.row(i), " ")));
  }
  return text.append(depth, ')');
}

void append_name(pugi::xml_node parent, const char* tag, const std::string& name) {
  if (trim(name) != name || std::ranges::any_of(name, is_control)) {
    throw Error("XMLBIF would lose the spaces or control characters of " + in_backticks(name) +
                "; rename it, or write BIF");
  }
  parent.append_child(tag).text().set(name.c_str());
}

}  // namespace

std::string write_bif(const Network& network, std::string_view title) {
  const Variables written = with_stand_ins(network.variables, suits_bif_variable, suits_bif_state);
  std::string text = fmt::format("network {} {{\n}}\n", is_plain_name(title) ? title : "model");
  for (const VariableId id : ids(written)) {
    const auto& [name, states] = written[id];
    text += fmt::format("variable {} {{\n  type discrete [ {} ] {{ {} }};\n", name, states.size(),
                        fmt::join(states, ", "));
    if (written[id] != network.variables[id]) {
      text +=
          fmt::format("  property {} = \"{}\";\n", kNamesNote, names_note(network.variables[id]));
    }
    text += "}\n";
  }
  for (const Family& family : families_of(network))
    text += bif_block(written, family.child, PlainTable(network, family));
  return text;
}

std::string write_hugin(const Network& network, std::string_view title) {
  const Variables written = with_stand_ins(network.variables, is_plain_name, suits_hugin_state);
  std::string text = fmt::format("net\n{{\n  name = {};\n}}\n", to_string_literal(title));
  for (const VariableId id : ids(written)) {
    text += fmt::format("\nnode {}\n{{\n  states = (\"{}\");\n", written[id].name,
                        fmt::join(written[id].states, "\" \""));
    if (written[id] != network.variables[id]) {
      text += fmt::format("  {} = \"{}\";\n", kNamesNote, names_note(network.variables[id]));
    }
    text += "}\n";
  }
  for (const Family& family : families_of(network)) {
    const PlainTable table(network, family);
    text +=
        fmt::format("\npotential ({}{}{})\n{{\n  data = {};\n}}\n", written[family.child].name,
                    table.parents().empty() ? "" : " | ",
                    fmt::join(names_of(written, table.parents()), " "), hugin_data(written, table));
  }
  return text;
}

std::string write_xmlbif(const Network& network, std::string_view title) {
  pugi::xml_document document;
  pugi::xml_node root = document.append_child("BIF");
  root.append_attribute("VERSION") = "0.3";
  pugi::xml_node body = root.append_child("NETWORK");
  append_name(body, "NAME", std::string(title));
  for (const Variable& variable : network.variables) {
    pugi::xml_node element = body.append_child("VARIABLE");
    element.append_attribute("TYPE") = "nature";
    append_name(element, "NAME", variable.name);
    for (const std::string& state : variable.states) append_name(element, "OUTCOME", state);
  }
  for (const Family& family : families_of(network)) {
    const PlainTable table(network, family);
    pugi::xml_node element = body.append_child("DEFINITION");
    append_name(element, "FOR", table.child().name);
    for (const VariableId parent : table.parents())
      append_name(element, "GIVEN", network.variables[parent].name);
    std::string rows;
    for (std::size_t i = 0; i < table.row_count(); ++i)
      rows += fmt::format("\n        {}", fmt::join(table.row(i), " "));
    element.append_child("TABLE").text().set(rows.append("\n      ").c_str());
  }
  std::ostringstream text;
  text << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  document.save(text, "  ", pugi::format_default | pugi::format_no_declaration);
  return text.str();
}

}  // namespace problp
