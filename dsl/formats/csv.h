#pragma once

#include <functional>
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

  // Source::read_more, for a source that is a stream.
  using Refill = std::function<bool(std::string_view&)>;

  // The header is the first of the opening rows in which something is recognised, else the first.
  CsvReader(const Source& source, const Recognise& recognise, Warn warn, Refill refill = nullptr);

  [[nodiscard]] const CsvRow& header() const { return header_; }
  [[nodiscard]] bool has_title() const { return has_title_; }
  [[nodiscard]] char delimiter() const { return cursor_.delimiter; }

  // The next row that is not empty, with as many cells as the header; null after the last. It
  // lasts until the next call.
  const CsvRow* next();

 private:
  struct Cursor {
    std::string_view rest;
    char delimiter = ',';
    // Of the last row read.
    std::string_view fault = {};
    bool had_quotes = false;

    // Returns whether the row had its line end. The cells' storage is used again.
    bool read_row(std::vector<std::string>& cells);
    void read_cell(std::string& text);
    std::string_view take_plain();
  };

  bool find_header(const Recognise& recognise, std::string_view delimiters);
  void read_row(CsvRow& row);
  bool refill() { return refill_ && refill_(cursor_.rest); }
  void warn_of_skipped_rows();

  const Source& source_;
  Warn warn_;
  Refill refill_;
  Cursor cursor_;
  CsvRow header_;
  CsvRow row_;
  bool has_title_ = false;
  std::vector<std::size_t> skipped_lines_;  // the first few
  std::size_t skipped_count_ = 0;
};

// Whether a spreadsheet would run this cell as a formula.
bool looks_like_formula(std::string_view cell);

// Throws Error if the ' that guards a formula would make this name read back as another.
void check_guard(const std::string& name, std::span<const std::string> names);

// With quotes where they are needed, and a leading ' on what would run as a formula.
std::string csv_cell(const std::string& cell);
std::string csv_line(std::span<const std::string> cells);

}  // namespace problp
