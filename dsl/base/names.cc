#include "dsl/base/names.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>
#include <utility>
#include <vector>

namespace problp {
namespace {

constexpr std::size_t kMostChoicesListed = 8;
constexpr std::size_t kMostLettersCompared = 100;

bool same_letter(unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); }

std::size_t edit_distance(std::string_view a, std::string_view b) {
  a = a.substr(0, kMostLettersCompared);
  b = b.substr(0, kMostLettersCompared);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t replaced = diagonal + (same_letter(letter, b[j]) ? 0 : 1);
      diagonal = std::exchange(row[j + 1], std::min({replaced, row[j] + 1, row[j + 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

std::string suggest_name(std::string_view wrong, std::span<const std::string> choices) {
  if (choices.empty()) return "there are none";
  const std::string& nearest = *std::ranges::min_element(
      choices, {}, [&](const std::string& choice) { return edit_distance(wrong, choice); });
  if (choices.size() > kMostChoicesListed) return fmt::format("the nearest is `{}`", nearest);
  return fmt::format("the nearest is `{}` (choose from {})", nearest, fmt::join(choices, ", "));
}

}  // namespace problp
