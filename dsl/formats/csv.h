#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "dsl/formats/source.h"

namespace problp {

struct CsvRow {
  std::size_t line = 0;
  std::vector<std::string> cells;
};

// Reads a table row by row, as people and spreadsheets save it: with commas, semicolons, tabs or
// bars, perhaps with a title above the header, and with empty rows.
class CsvReader {
 public:
  // How many cells of a row name a column that the caller knows.
  using Recognise = std::function<std::size_t(std::span<const std::string>)>;

  // The header is the first of the opening rows in which something is recognised, else the first.
  CsvReader(const Source& source, const Recognise& recognise, Warn warn);

  [[nodiscard]] const CsvRow& header() const { return header_; }
  [[nodiscard]] bool has_title() const { return has_title_; }
  [[nodiscard]] char delimiter() const { return cursor_.delimiter; }

  // The next row that is not empty, with as many cells as the header.
  std::optional<CsvRow> next();

 private:
  struct Cursor {
    std::string_view rest;
    char delimiter = ',';
    std::string_view fault = {};  // of the last row read

    std::vector<std::string> row();
    std::string cell();
  };

  bool find_header(const Recognise& recognise, std::string_view delimiters);
  CsvRow read_row();

  const Source& source_;
  Warn warn_;
  Cursor cursor_;
  CsvRow header_;
  bool has_title_ = false;
  std::vector<std::size_t> skipped_lines_;
};

// Whether a spreadsheet would run this cell as a formula.
bool looks_like_formula(std::string_view cell);

// One line, with quotes where they are needed and a leading ' on what would run as a formula.
std::string csv_line(std::span<const std::string> cells);

}  // namespace problp
