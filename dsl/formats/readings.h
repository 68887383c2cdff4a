#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "dsl/formats/source.h"

namespace problp {

// Reads the numbers of one table as spreadsheets write them: 1234.5, 1,234.5, 1 234,5.
class ReadingParser {
 public:
  // Where semicolons separate the cells, the comma is the decimal mark.
  ReadingParser(const Source& source, char delimiter)
      : source_(source), comma_is_decimal_(delimiter == ';') {}

  // Whether the cell is a number, whatever its marks mean.
  static bool is_number(std::string_view cell);

  // Nothing if the cell is no number. Throws Error if it could be either of two: 1,234 where the
  // comma is not known to be decimal, or a table with both decimal points and decimal commas.
  std::optional<double> parse(std::string_view cell, std::size_t line);

 private:
  const Source& source_;
  bool comma_is_decimal_;
  std::string with_point_;  // the first such cell
  std::string with_comma_;
};

}  // namespace problp
