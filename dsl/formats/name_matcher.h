#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "dsl/network/intervals.h"

namespace problp {

// What is left of a name without its letter case, extra spaces and enclosing single quotes, however
// Unicode spells its letters.
std::string loose_form(std::string_view name);

// An empty cell, ? or NA.
bool means_missing(std::string_view cell);
// What other programs write among numbers for one that is not there, such as NaN.
bool means_no_reading(std::string_view cell);

// Finds the name that a cell of a table stands for.
class NameMatcher {
 public:
  // Of equal names, the first counts.
  explicit NameMatcher(std::span<const std::string> names);

  // The cell as it is, then trimmed, then without the ' that guards a formula.
  [[nodiscard]] std::optional<std::size_t> exact(std::string_view cell) const;
  // Failing that, the only name with the same loose form.
  [[nodiscard]] std::optional<std::size_t> loose(std::string_view cell) const;
  // Whether every name is a number or an interval.
  [[nodiscard]] bool is_numeric() const;
  // The only name that is this number, or an interval that holds it.
  [[nodiscard]] std::optional<std::size_t> by_value(double reading) const;

 private:
  // So that a cell is looked up without a copy.
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  std::unordered_map<std::string, std::size_t, Hash, std::equal_to<>> exact_;
  std::unordered_map<std::string, std::optional<std::size_t>> loose_;  // nothing if several
  std::vector<std::optional<ReadingRange>> values_;
};

}  // namespace problp
