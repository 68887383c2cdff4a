#include "dsl/formats/readings.h"

#include <fmt/core.h>

#include <algorithm>

#include "dsl/formats/text.h"

namespace problp {
namespace {

struct Spelling {
  double value = 0;
  char decimal_mark = 0;          // 0 if nothing shows which it is
  bool could_be_grouped = false;  // as 1,234 could
};

// Whether `mark` divides the digits into thousands.
bool is_grouped(std::string_view digits, char mark) {
  digits.remove_prefix(digits.find_first_of("+-") == 0 ? 1 : 0);
  const std::vector<std::string_view> groups = split(digits, mark);
  const auto is_full = [](std::string_view group) {
    return group.size() == 3 && group.find_first_not_of("0123456789") == std::string_view::npos;
  };
  return groups.size() > 1 && !groups.front().empty() && groups.front().size() <= 3 &&
         groups.front().front() != '0' && std::all_of(groups.begin() + 1, groups.end(), is_full);
}

std::optional<Spelling> spelling_of(std::string_view cell) {
  std::string text = replace_all(replace_all(replace_all(trim(cell), "\u2212", "-"), "\u00a0", " "),
                                 "\u202f", " ");
  Spelling spelling;
  std::size_t point = text.find_last_of(".,");
  if (point != std::string::npos) spelling.decimal_mark = text[point];
  if (point != std::string::npos &&
      text.find(text[point]) != point) {  // twice, so it is not decimal
    spelling.decimal_mark = text[point] == '.' ? ',' : '.';
    point = std::string::npos;
  }
  spelling.could_be_grouped = point != std::string::npos && is_grouped(text, text[point]);
  std::string whole = text.substr(0, point);
  for (const char mark : {',', '.', ' ', '\''}) {
    if (is_grouped(whole, mark)) std::erase(whole, mark);
  }
  const auto value =
      parse_number(point == std::string::npos ? whole : whole + '.' + text.substr(point + 1));
  if (!value) return std::nullopt;
  spelling.value = *value;
  return spelling;
}

}  // namespace

bool ReadingParser::is_number(std::string_view cell) { return spelling_of(cell).has_value(); }

std::optional<double> ReadingParser::parse(std::string_view cell, std::size_t line) {
  const auto spelling = spelling_of(cell);
  if (!spelling) return std::nullopt;
  if (spelling->decimal_mark == '.' && with_point_.empty()) with_point_ = cell;
  if (spelling->decimal_mark == ',') {
    if (spelling->could_be_grouped && !comma_is_decimal_ && with_comma_.empty()) {
      source_.fail(line, "the comma of " + in_backticks(cell) +
                             " could be decimal or separate thousands; write the number with a "
                             "decimal point and no comma");
    }
    if (with_comma_.empty()) with_comma_ = cell;
  }
  if (!with_point_.empty() && !with_comma_.empty()) {
    source_.fail(
        line, fmt::format(
                  "the table has both {} and {}; use one decimal mark, and none between thousands",
                  in_backticks(with_point_), in_backticks(with_comma_)));
  }
  return spelling->value;
}

}  // namespace problp
