#include "dsl/formats/csv.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "dsl/formats/text.h"

namespace problp {
namespace {

constexpr std::string_view kDelimiters = ",;\t|";
constexpr std::size_t kMostColumns = std::size_t{1} << 20U;
constexpr int kMostTitleLines = 50;
constexpr std::size_t kMostLinesListed = 20;
constexpr std::string_view kOpenQuote = "a quote is never closed; close it, or remove it";

bool is_blank(const std::string& cell) { return trim(cell).empty(); }
bool is_empty(std::span<const std::string> cells) { return std::ranges::all_of(cells, is_blank); }

}  // namespace

std::string_view CsvReader::Cursor::take_plain() {
  std::size_t size = 0;
  while (size < rest.size() && rest[size] != delimiter && rest[size] != '\n') ++size;
  const std::string_view plain = rest.substr(0, size);
  rest.remove_prefix(size);
  return plain;
}

void CsvReader::Cursor::read_cell(std::string& text) {
  const std::size_t start = rest.find_first_not_of(' ');
  if (start == std::string_view::npos || rest[start] != '"') {
    text = take_plain();
    return;
  }
  text.clear();
  had_quotes = true;
  for (rest.remove_prefix(start + 1);; rest.remove_prefix(1)) {
    const std::size_t quote = rest.find('"');
    if (quote == std::string_view::npos) {
      fault = kOpenQuote;
      text = take_plain();
      return;
    }
    text += rest.substr(0, quote);
    rest.remove_prefix(quote + 1);
    if (!rest.starts_with('"')) break;
    text += '"';
  }
  if (!trim(take_plain()).empty()) {
    fault = "text follows a closing quote; write a quote inside quotes twice";
  }
}

bool CsvReader::Cursor::read_row(std::vector<std::string>& cells) {
  fault = {};
  had_quotes = false;
  for (std::size_t count = 1;; ++count) {
    if (cells.size() < count) cells.emplace_back();
    read_cell(cells[count - 1]);
    const bool is_last = !rest.starts_with(delimiter);
    const bool has_end = !rest.empty();
    rest.remove_prefix(has_end ? 1 : 0);
    if (!is_last && count == kMostColumns) fault = "this row passes the limit of 1048576 cells";
    if (is_last || count == kMostColumns) {
      cells.resize(count);
      return has_end && fault != kOpenQuote;
    }
  }
}

CsvReader::CsvReader(const Source& source, const Recognise& recognise, Warn warn, Refill refill)
    : source_(source), warn_(std::move(warn)), refill_(std::move(refill)), cursor_{source.text()} {
  constexpr std::size_t kMostOpeningBytes = std::size_t{16} << 20U;
  while (std::ranges::count(cursor_.rest, '\n') <= kMostTitleLines + 1 &&
         cursor_.rest.size() < kMostOpeningBytes && this->refill()) {
  }
  if (trim(source.text()).empty()) source.fail(0, "the file is empty; it needs a header of names");
  std::string_view delimiters = kDelimiters;
  // Excel's way to name the delimiter.
  if (cursor_.rest.starts_with("sep=") && cursor_.rest.find('\n') == 5) {
    delimiters = cursor_.rest.substr(4, 1);
    cursor_.rest.remove_prefix(6);
  }
  const auto anything = [](std::span<const std::string> cells) { return is_empty(cells) ? 0 : 1; };
  if (!find_header(recognise, delimiters)) find_header(anything, delimiters);
  read_row(header_);
  if (has_title_)
    warn_(source.at(header_.line, "this is the header; the lines above it are skipped"));
}

bool CsvReader::find_header(const Recognise& recognise, std::string_view delimiters) {
  std::string_view rest = cursor_.rest;
  bool passed_text = false;
  for (int line = 0; line < kMostTitleLines && !rest.empty(); ++line) {
    std::pair<std::size_t, std::size_t> best;  // the cells recognised, and all the cells
    Cursor chosen;
    bool has_text = true;
    for (const char delimiter : delimiters) {
      std::vector<std::string> cells;
      Cursor{rest, delimiter}.read_row(cells);
      has_text &= !is_empty(cells);
      if (const std::pair score(recognise(cells), cells.size()); score > best) {
        best = score;
        chosen = {rest, delimiter};
      }
    }
    if (has_text && best.first > 0) {
      cursor_ = chosen;
      has_title_ = passed_text;
      return true;
    }
    passed_text |= has_text;
    rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
  }
  return false;
}

// A row that runs to the end of a piece is read again with the next.
void CsvReader::read_row(CsvRow& row) {
  for (Cursor cursor = cursor_;; cursor = cursor_) {
    row.line = source_.line_of(cursor.rest);
    if (!cursor.read_row(row.cells) && refill()) continue;
    if (!cursor.fault.empty()) source_.fail(row.line, std::string(cursor.fault));
    cursor_ = cursor;
    return;
  }
}

const CsvRow* CsvReader::next() {
  const std::size_t skipped_before = skipped_count_;
  while (!cursor_.rest.empty() || refill()) {
    read_row(row_);
    std::vector<std::string>& cells = row_.cells;
    if (is_empty(cells)) {
      const bool is_blank_line = cells.size() == 1 && !cursor_.had_quotes;
      if (!is_blank_line && ++skipped_count_ <= kMostLinesListed)
        skipped_lines_.push_back(row_.line);
      continue;
    }
    // Spreadsheets add empty columns on the right, to the header or to the rows.
    const std::span<const std::string> longer =
        cells.size() > header_.cells.size() ? cells : header_.cells;
    if (!is_empty(longer.subspan(std::min(cells.size(), header_.cells.size())))) {
      source_.fail(row_.line,
                   fmt::format("this row has {} cells and the header has {}; write ? for a missing "
                               "value, and put quotes round a cell that holds `{}`",
                               cells.size(), header_.cells.size(), cursor_.delimiter));
    }
    cells.resize(header_.cells.size());
    return &row_;
  }
  skipped_count_ = skipped_before;  // those at the end pass in silence
  warn_of_skipped_rows();
  return nullptr;
}

void CsvReader::warn_of_skipped_rows() {
  const std::size_t count = std::exchange(skipped_count_, 0);
  if (count == 0) return;
  const auto listed = std::span(skipped_lines_).first(std::min(count, kMostLinesListed));
  warn_(source_.at(
      0, fmt::format(
             "skipped rows with only empty cells, on line{} {}{}; write ? "
             "for a row with nothing known",
             count > 1 ? "s" : "", fmt::join(listed, ", "),
             listed.size() < count ? fmt::format(" and {} more", count - listed.size()) : "")));
}

bool looks_like_formula(std::string_view cell) {
  return cell.starts_with('\t') || cell.starts_with('\r') || trim(cell).find_first_of("=+-@") == 0;
}

void check_guard(const std::string& name, std::span<const std::string> names) {
  if (looks_like_formula(name) && std::ranges::find(names, '\'' + name) != names.end()) {
    throw Error(fmt::format("`{0}` and `'{0}` would look alike in a CSV file; rename one", name));
  }
}

std::string csv_cell(const std::string& cell) {
  std::string text = looks_like_formula(cell) ? "'" : "";
  for (const char letter : cell) text.append(letter == '"' ? 2 : 1, letter);
  const bool needs_quotes =
      cell.find_first_of(",;\t|\"\n\r") != std::string::npos || trim(cell) != cell;
  return needs_quotes ? '"' + text + '"' : text;
}

std::string csv_line(std::span<const std::string> cells) {
  std::string line;
  for (const std::string& cell : cells) {
    if (&cell != cells.data()) line += ',';
    line += csv_cell(cell);
  }
  return line + '\n';
}

}  // namespace problp
