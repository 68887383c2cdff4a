#include "dsl/formats/name_matcher.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "dsl/formats/text.h"

namespace problp {
namespace {

// Unicode's form for matching names: one letter case, and one spelling of accents and wide letters.
std::string folded(std::string_view text) {
  if (std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; }))
    return lower_case(text);
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(
      reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &bytes,
      static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD));
  const std::unique_ptr<void, void (*)(void*)> guard(bytes, std::free);
  return size < 0 ? std::string(text) : std::string(bytes, bytes + size);
}

}  // namespace

std::string loose_form(std::string_view name) {
  name = trim(name);
  // A spreadsheet hides a leading quote, and may then lose it.
  if (name.starts_with('\'')) name.remove_prefix(1);
  if (name.ends_with('\'')) name.remove_suffix(1);
  const std::string text = folded(name);
  std::string form;
  for (const std::string_view word : split_words(text))
    form.append(form.empty() ? "" : " ").append(word);
  return form;
}

bool means_missing(std::string_view cell) {
  cell = trim(cell);
  return cell.empty() || cell == "?" || cell == "NA";
}

bool means_no_reading(std::string_view cell) {
  constexpr std::array kMarks = {"na", "n/a", "#n/a", "nan", "null", "none"};
  return std::ranges::find(kMarks, lower_case(trim(cell))) != kMarks.end();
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
    values_.push_back(number ? ReadingRange{*number, *number, true, true}
                             : parse_interval(names[i]));
  }
}

std::optional<std::size_t> NameMatcher::exact(std::string_view cell) const {
  auto found = exact_.find(cell);
  if (found == exact_.end()) found = exact_.find(trim(cell));
  if (found == exact_.end() && cell.starts_with('\'')) found = exact_.find(cell.substr(1));
  return found == exact_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::size_t> NameMatcher::loose(std::string_view cell) const {
  if (const auto found = exact(cell)) return found;
  const auto found = loose_.find(loose_form(cell));
  return found == loose_.end() ? std::nullopt : found->second;
}

bool NameMatcher::is_numeric() const {
  return std::ranges::all_of(values_, [](const auto& value) { return value.has_value(); });
}

std::optional<std::size_t> NameMatcher::by_value(double reading) const {
  const auto holds = [&](const std::optional<ReadingRange>& value) {
    return value && value->holds(reading);
  };
  if (std::ranges::count_if(values_, holds) != 1) return std::nullopt;
  return static_cast<std::size_t>(std::ranges::find_if(values_, holds) - values_.begin());
}

}  // namespace problp
