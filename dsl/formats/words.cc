#include "dsl/formats/words.h"

#include <fmt/core.h>

#include <algorithm>

#include "dsl/formats/text.h"

namespace problp {
namespace {

// Takes the text before `position` off the front.
std::string_view take(std::string_view& text, std::size_t position) {
  const std::string_view front = text.substr(0, position);
  text.remove_prefix(front.size());
  return front;
}

}  // namespace

bool Words::at_end() {
  for (std::string_view ahead = rest_;; take(ahead, ahead.find('\n'))) {
    take(ahead, ahead.find_first_not_of(" \t\n\v\f"));
    if (ahead.empty()) return true;
    if (!ahead.starts_with('#')) {
      rest_ = ahead;
      return false;
    }
  }
}

std::string_view Words::word(std::string_view what) {
  if (at_end()) fail(fmt::format("{} is missing; the file may have been cut short", what));
  return take(rest_, rest_.find_first_of(" \t\n\v\f#"));
}

std::int64_t Words::integer(std::string_view what, std::int64_t least, std::int64_t most) {
  const std::string_view text = word(what);
  const auto value = parse_integer(text);
  if (!value || *value < least || *value > most) {
    fail(fmt::format("expected {} (a whole number within the limits {} and {}), but found {}", what,
                     least, most, in_backticks(text)));
  }
  return *value;
}

std::size_t Words::count(std::string_view what, std::size_t most) {
  return static_cast<std::size_t>(integer(what, 0, static_cast<std::int64_t>(most)));
}

Words Words::next_line() { return {*source_, take(rest_, at_end() ? 0 : rest_.find('\n'))}; }

void Words::finish() {
  if (!at_end()) fail(in_backticks(word("")) + " is one word too many; check the counts before it");
}

}  // namespace problp
