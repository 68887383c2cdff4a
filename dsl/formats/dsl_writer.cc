#include "dsl/formats/dsl_writer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "dsl/base/error.h"
#include "dsl/formats/cxx_text.h"
#include "dsl/formats/table_cases.h"
#include "dsl/formats/text.h"
#include "dsl/network/tables.h"

namespace problp {
namespace {

using Row = std::span<const double>;
using Texts = std::vector<std::string>;

constexpr std::size_t kColumns = 100;
constexpr std::size_t kWidestAligned = 72;
constexpr std::string_view kIndent = "        ";

bool is_within_roundings(double a, double b) { return std::abs(a - b) <= 0x1p-50 * b; }

// The fewest digits that normalise to this row: as a rule, those of the file that it came from.
Texts short_decimals(Row row) {
  Texts texts(row.size());
  std::vector<double> rounded(row.size());
  for (int digits = 1; digits <= 12; ++digits) {
    std::ranges::transform(row, rounded.begin(), [&](double entry) {
      return parse_number(fmt::format("{:.{}g}", entry, digits)).value_or(0);
    });
    const double sum = accurate_sum(rounded);
    const auto is_same = [&](double a, double b) { return is_within_roundings(a / sum, b); };
    if (std::abs(sum - 1) < 1e-5 && std::ranges::equal(rounded, row, is_same)) {
      row = rounded;
      break;
    }
  }
  std::ranges::transform(row, texts.begin(), [](double entry) { return fmt::to_string(entry); });
  return texts;
}

// Items with commas between, going on to new lines where they pass the right margin.
std::string filled(const Texts& items, std::size_t column) {
  std::string text;
  for (const std::string& item : items) {
    if (!text.empty() && column + item.size() + 3 > kColumns) {
      text += fmt::format(",\n{}    ", kIndent);
      column = kIndent.size() + 4;
    } else if (!text.empty()) {
      text += ", ";
    }
    text += item;
    column += item.size() + 2;
  }
  return text;
}

std::size_t aligned_width(const Texts& texts) {
  std::size_t width = 0;
  for (const std::string& text : texts) {
    if (text.size() <= kWidestAligned) width = std::max(width, text.size());
  }
  return width;
}

// word(left = right, ...), a clause to a line.
class Call {
 public:
  explicit Call(std::string word) : word_(std::move(word)) {}

  void add(std::string left, std::string right) {
    lefts_.push_back(std::move(left));
    rights_.push_back(std::move(right));
  }
  [[nodiscard]] bool empty() const { return lefts_.empty(); }

  [[nodiscard]] std::string text() const {
    const std::size_t width = aligned_width(lefts_);
    Texts lines(lefts_.size());
    std::ranges::transform(lefts_, rights_, lines.begin(), [&](auto& left, auto& right) {
      return fmt::format("\n{}{:{}} = {}", kIndent, left, width, right);
    });
    return fmt::format("{}({})", word_, fmt::join(lines, ","));
  }

 private:
  std::string word_;
  Texts lefts_;
  Texts rights_;
};

class Writer {
 public:
  Writer(const Network& network, std::string_view name) : network_(network) {
    CxxNamer namer;
    for (const Variable& variable : network.variables) names_.push_back(namer.claim(variable.name));
    name_ = namer.claim(name);
  }

  [[nodiscard]] std::string text() const {
    std::string declarations;
    Texts definitions;
    for (const Family& family : network_.families) {
      declarations += declaration(family.child);
      definitions.push_back(fmt::format("    {} = {}", head(family), body(family)));
    }
    return fmt::format(
        "#include \"problp.h\"\n\nnamespace {0}_model {{\n\nusing namespace problp::dsl;\n\n"
        "// clang-format off\n{1}\nconstexpr auto {0} = network(\n{2});\n// clang-format on\n\n"
        "PROBLP_MODEL({0});\n\n}}  // namespace {0}_model\n",
        name_, declarations, fmt::join(definitions, ",\n\n"));
  }

 private:
  [[nodiscard]] const Variables& variables() const { return network_.variables; }

  [[nodiscard]] std::string literal(VariableId id, State state) const {
    return cxx_literal(variables()[id].states[index(state)]);
  }

  [[nodiscard]] std::string declaration(VariableId id) const {
    Texts names = {cxx_literal(variables()[id].name)};
    for (const std::string& state : variables()[id].states) names.push_back(cxx_literal(state));
    const std::string start = fmt::format("constexpr auto {} = variable<", names_[id]);
    return start + filled(names, start.size()) + ">;\n";
  }

  [[nodiscard]] std::string head(const Family& family) const {
    if (family.parents.empty()) return fmt::format("P({})", names_[family.child]);
    Texts parents;
    for (const VariableId parent : family.parents) parents.push_back(names_[parent]);
    const std::string start = fmt::format("P({} | ", names_[family.child]);
    return start + filled(parents, start.size() + 4) + ")";
  }

  [[nodiscard]] std::string body(const Family& family) const {
    if (family.is_gate()) return gate(family);
    const Table& table = family.tables.front();
    if (family.parents.empty()) return row_text(table, 0);
    const auto cases = table_cases(variables(), table);
    if (!cases) return plain(table);
    Call call("cases");
    for (const TableCase& each : *cases) {
      call.add(each.condition.empty() ? "otherwise" : "when(" + condition(each) + ")",
               row_text(table, each.row));
    }
    return call.text();
  }

  [[nodiscard]] std::size_t row_count(const Table& table) const {
    return table.entries.size() / variables()[table.scope.back()].states.size();
  }

  [[nodiscard]] Row row_at(const Table& table, std::size_t row) const {
    const std::size_t width = variables()[table.scope.back()].states.size();
    return Row(table.entries).subspan(row * width, width);
  }

  // The case that is just this row.
  [[nodiscard]] TableCase case_at(const Table& table, std::size_t row) const {
    const auto parents = std::span(table.scope).first(table.scope.size() - 1);
    TableCase result{.condition = {}, .row = row};
    for (const State state : states_at(variables(), parents, row)) {
      result.condition.emplace_back(parents[result.condition.size()], state);
    }
    return result;
  }

  static std::optional<State> certain_state(Row row) {
    if (std::ranges::count(row, 0.0) != std::ssize(row) - 1) return std::nullopt;
    return id_at<State>(static_cast<std::size_t>(std::ranges::max_element(row) - row.begin()));
  }

  [[nodiscard]] std::string row_text(const Table& table, std::size_t position) const {
    const Row row = row_at(table, position);
    if (const auto state = certain_state(row)) return literal(table.scope.back(), *state);
    return "{" + filled(short_decimals(row), kIndent.size() + 1) + "}";
  }

  [[nodiscard]] std::string condition(const TableCase& each) const {
    Texts tests;
    for (const auto& [parent, state] : each.condition) {
      tests.push_back(fmt::format("{} == {}", names_[parent], literal(parent, state)));
    }
    return fmt::to_string(fmt::join(tests, " && "));
  }

  // A row to a line, with its parents' states in a comment.
  [[nodiscard]] std::string plain(const Table& table) const {
    Texts rows;
    for (std::size_t row = 0; row < row_count(table); ++row) {
      rows.push_back(row_text(table, row) + ",");
    }
    const std::size_t width = aligned_width(rows);
    std::string text = "{\n";
    for (std::size_t row = 0; row < rows.size(); ++row) {
      Texts states;
      for (const auto& [parent, state] : case_at(table, row).condition) {
        states.push_back(literal(parent, state));
      }
      text += fmt::format("{}{:{}}  // {}\n", kIndent, rows[row], width, fmt::join(states, ", "));
    }
    return text + "    }";
  }

  // Whether one number for each row loses nothing: 1 - p cannot stand for a tiny complement.
  static bool is_noisy_or(const Family& family) {
    if (family.weakest_first.size() != 2) return false;
    const std::size_t weak = index(family.weakest_first.front());
    return std::ranges::all_of(family.tables, [&](const Table& table) {
      for (std::size_t i = 0; i < table.entries.size(); i += 2) {
        const double complement = 1 - table.entries[i + 1 - weak];
        if (std::abs(complement - table.entries[i + weak]) > 1e-13 * complement) return false;
      }
      return true;
    });
  }

  [[nodiscard]] std::string gate(const Family& family) const {
    const bool is_or = is_noisy_or(family);
    const State weakest = family.weakest_first.front();
    const State strongest = family.weakest_first.back();
    Call call(is_or ? "noisy_or" : "noisy_max");
    for (const Table& table : family.tables) {
      for (std::size_t row = 0; row < row_count(table); ++row) {
        if (certain_state(row_at(table, row)) == weakest) continue;
        const TableCase cause = case_at(table, row);
        call.add(
            cause.condition.empty() ? "leak" : "cause(" + condition(cause) + ")",
            is_or ? fmt::to_string(row_at(table, row)[index(strongest)]) : row_text(table, row));
      }
    }
    if (call.empty()) call.add("leak", is_or ? "0" : literal(family.child, weakest));
    if (std::ranges::is_sorted(family.weakest_first)) return call.text();
    Texts ranking;
    for (const State state : family.weakest_first) ranking.push_back(literal(family.child, state));
    call.add(is_or ? "effect" : "weakest_first",
             is_or ? ranking.back() : "{" + filled(ranking, kColumns / 2) + "}");
    return call.text();
  }

  const Network& network_;
  IdVector<VariableId, std::string> names_;
  std::string name_;
};

}  // namespace

std::string write_dsl(const Network& network, std::string_view name) {
  if (network.families.empty()) {
    throw Error("the DSL has no words for a Markov network's potentials; use the file as it is");
  }
  if (!rows_are_normalized(network)) {
    throw Error("the DSL needs rows that sum to 1; pass --normalize, or use the file as it is");
  }
  return Writer(network, name).text();
}

}  // namespace problp
