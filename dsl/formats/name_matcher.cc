#include "dsl/formats/name_matcher.h"

#include <algorithm>

#include "dsl/formats/text.h"

namespace problp {

std::string loose_form(std::string_view name) {
  name = trim(name);
  // A spreadsheet hides a leading quote, and may then lose it.
  if (name.starts_with('\'')) name.remove_prefix(1);
  if (name.ends_with('\'')) name.remove_suffix(1);
  std::string text = lower_case(replace_all(name, "\u00a0", " "));
  // Latin-1's capitals, which UTF-8 writes as C3 80 to C3 9E.
  for (std::size_t i = 1; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if (text[i - 1] == '\xc3' && byte <= 0x9e && byte != 0x97)
      text[i] = static_cast<char>(byte + 0x20);
  }
  std::string form;
  for (const std::string_view word : split_words(text))
    form.append(form.empty() ? "" : " ").append(word);
  return form;
}

bool means_missing(std::string_view cell) {
  cell = trim(cell);
  return cell.empty() || cell == "?" || cell == "NA";
}

NameMatcher::NameMatcher(std::span<const std::string> names) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!exact_.emplace(names[i], i).second) {
      values_.emplace_back();
      continue;
    }
    const auto [entry, is_new] = loose_.emplace(loose_form(names[i]), i);
    if (!is_new) entry->second.reset();
    const auto number = parse_number(names[i]);
    values_.push_back(number ? Interval{*number, *number, true, true} : parse_interval(names[i]));
  }
}

std::optional<std::size_t> NameMatcher::exact(std::string_view cell) const {
  const std::string_view unguarded = cell.substr(cell.starts_with('\'') ? 1 : 0);
  for (const std::string_view spelling : {cell, trim(cell), unguarded}) {
    if (const auto found = exact_.find(std::string(spelling)); found != exact_.end())
      return found->second;
  }
  return std::nullopt;
}

std::optional<std::size_t> NameMatcher::loose(std::string_view cell) const {
  if (const auto found = exact(cell)) return found;
  const auto found = loose_.find(loose_form(cell));
  return found == loose_.end() ? std::nullopt : found->second;
}

std::optional<std::size_t> NameMatcher::by_value(double reading) const {
  const auto holds = [&](const std::optional<Interval>& value) {
    return value && value->holds(reading);
  };
  if (std::ranges::count_if(values_, holds) != 1) return std::nullopt;
  return static_cast<std::size_t>(std::ranges::find_if(values_, holds) - values_.begin());
}

}  // namespace problp
