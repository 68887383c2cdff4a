#include "tools/gates/truth_table.h"

#include <algorithm>
#include <array>

namespace problp::gates {
namespace {

constexpr std::size_t kLongestFunction = 1000;  // which also limits the recursion
constexpr std::array<TruthTable, kMostVariables> kVariables = {
    0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0,
    0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000};

// Liberty binds NOT tightest, then XOR, then AND (also written as a space), then OR.
struct Expression {
  TruthTable sum() {
    TruthTable value = product();
    while (take("+|")) value |= product();
    return value;
  }

  TruthTable product() {
    TruthTable value = parity();
    while (is_valid && (take("*&") || !(rest.empty() || is_next("+|)")))) value &= parity();
    return value;
  }

  TruthTable parity() {
    TruthTable value = factor();
    while (take("^")) value ^= factor();
    return value;
  }

  TruthTable factor() {
    if (take("!")) return ~factor();
    TruthTable value = 0;
    if (take("(")) {
      value = sum();
      is_valid &= take(")");
    } else {
      value = variable();
    }
    while (take("'")) value = ~value;
    return value;
  }

  TruthTable variable() {
    const std::string_view name = rest.substr(0, rest.find_first_of(" +|*&^!'()"));
    rest.remove_prefix(name.size());
    const auto found = std::ranges::find(variables, name);
    if (found != variables.end()) return kVariables.at(found - variables.begin());
    is_valid &= name == "0" || name == "1";
    return name == "1" ? ~TruthTable{0} : 0;
  }

  [[nodiscard]] bool is_next(std::string_view marks) const {
    return !rest.empty() && marks.find(rest.front()) != std::string_view::npos;
  }

  bool take(std::string_view marks) {
    while (rest.starts_with(' ')) rest.remove_prefix(1);
    if (!is_next(marks)) return false;
    rest.remove_prefix(1);
    return true;
  }

  std::string_view rest;
  std::span<const std::string> variables;
  bool is_valid = true;
};

}  // namespace

std::optional<TruthTable> truth_table(std::string_view function,
                                      std::span<const std::string> variables) {
  if (variables.size() > kMostVariables || function.size() > kLongestFunction) return std::nullopt;
  Expression expression{function, variables};
  const TruthTable table = expression.sum();
  return expression.is_valid && expression.rest.empty() ? std::optional(table) : std::nullopt;
}

Lanes look_up(TruthTable table, std::span<const Lanes> variables) {
  if (variables.empty()) return (table & 1U) != 0 ? ~Lanes{0} : 0;
  const auto others = variables.first(variables.size() - 1);
  return (variables.back() & look_up(table >> (1U << others.size()), others)) |
         (~variables.back() & look_up(table, others));
}

}  // namespace problp::gates
