#include "dsl/network/intervals.h"

#include <fmt/core.h>

#include <charconv>

namespace problp {

std::optional<ReadingRange> parse_interval(std::string_view name) {
  if (name.size() > 2 && name.starts_with('\'') && name.ends_with('\'')) {
    name = name.substr(1, name.size() - 2);
  }
  if (name == "All") name = "(-inf-inf)";  // Weka's name when there is no cut
  if (name.find_first_of("([") != 0 || name.find_first_of(")]") != name.size() - 1)
    return std::nullopt;
  ReadingRange interval{.holds_low = name.front() == '[', .holds_high = name.back() == ']'};
  const auto low = std::from_chars(&name[1], &name.back(), interval.low);
  if (low.ec != std::errc() || *low.ptr != '-') return std::nullopt;
  const auto high = std::from_chars(low.ptr + 1, &name.back(), interval.high);
  if (high.ec != std::errc() || high.ptr != &name.back()) return std::nullopt;
  if (!(interval.low <= interval.high)) return std::nullopt;
  return interval;
}

std::vector<std::string> interval_names(std::span<const double> cuts) {
  std::vector<std::string> names;
  std::string low = "-inf";
  for (const double cut : cuts) {
    names.push_back(fmt::format("({}-{}]", low, cut));
    low = fmt::format("{}", cut);
  }
  names.push_back(fmt::format("({}-inf)", low));
  return names;
}

}  // namespace problp
