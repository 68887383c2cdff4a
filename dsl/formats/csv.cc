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

bool is_blank(const std::string& cell) { return trim(cell).empty(); }
bool is_empty(std::span<const std::string> cells) { return std::ranges::all_of(cells, is_blank); }

}  // namespace

std::string CsvReader::Cursor::cell() {
  const auto take_plain = [&] {
    const std::string_view plain = rest.substr(0, rest.find_first_of(std::string{delimiter, '\n'}));
    rest.remove_prefix(plain.size());
    return plain;
  };
  const std::size_t start = rest.find_first_not_of(' ');
  if (start == std::string_view::npos || rest[start] != '"') return std::string(take_plain());

  std::string text;
  for (rest.remove_prefix(start + 1);; rest.remove_prefix(1)) {
    const std::size_t quote = rest.find('"');
    if (quote == std::string_view::npos) {
      fault = "a quote is never closed; close it, or remove it";
      return std::string(take_plain());
    }
    text += rest.substr(0, quote);
    rest.remove_prefix(quote + 1);
    if (!rest.starts_with('"')) break;
    text += '"';
  }
  if (!trim(take_plain()).empty()) {
    fault = "text follows a closing quote; write a quote inside quotes twice";
  }
  return text;
}

std::vector<std::string> CsvReader::Cursor::row() {
  fault = {};
  for (std::vector<std::string> cells;;) {
    cells.push_back(cell());
    const bool is_last = !rest.starts_with(delimiter);
    rest.remove_prefix(rest.empty() ? 0 : 1);
    if (is_last) return cells;
    if (cells.size() == kMostColumns) {
      fault = "this row passes the limit of 1048576 cells";
      return cells;
    }
  }
}

CsvReader::CsvReader(const Source& source, const Recognise& recognise, Warn warn)
    : source_(source), warn_(std::move(warn)), cursor_{source.text()} {
  if (trim(source.text()).empty()) source.fail(0, "the file is empty; it needs a header of names");
  std::string_view delimiters = kDelimiters;
  // Excel's way to name the delimiter.
  if (cursor_.rest.starts_with("sep=") && cursor_.rest.find('\n') == 5) {
    delimiters = cursor_.rest.substr(4, 1);
    cursor_.rest.remove_prefix(6);
  }
  const auto anything = [](std::span<const std::string> cells) { return is_empty(cells) ? 0 : 1; };
  if (!find_header(recognise, delimiters)) find_header(anything, delimiters);
  header_ = read_row();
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
      const std::vector<std::string> cells = Cursor{rest, delimiter}.row();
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

CsvRow CsvReader::read_row() {
  CsvRow row{source_.line_of(cursor_.rest), cursor_.row()};
  if (!cursor_.fault.empty()) source_.fail(row.line, std::string(cursor_.fault));
  return row;
}

std::optional<CsvRow> CsvReader::next() {
  const std::size_t skipped_before = skipped_lines_.size();
  while (!cursor_.rest.empty()) {
    const std::size_t first_mark = cursor_.rest.find_first_not_of(' ');
    const bool is_blank_line = first_mark == cursor_.rest.find('\n');
    CsvRow row = read_row();
    if (is_empty(row.cells)) {
      if (!is_blank_line) skipped_lines_.push_back(row.line);
      continue;
    }
    // Spreadsheets add empty columns on the right, to the header or to the rows.
    const std::span<const std::string> longer =
        row.cells.size() > header_.cells.size() ? row.cells : header_.cells;
    if (!is_empty(longer.subspan(std::min(row.cells.size(), header_.cells.size())))) {
      source_.fail(row.line,
                   fmt::format("this row has {} cells and the header has {}; write ? for a missing "
                               "value, and put quotes round a cell that holds `{}`",
                               row.cells.size(), header_.cells.size(), cursor_.delimiter));
    }
    row.cells.resize(header_.cells.size());
    return row;
  }
  skipped_lines_.resize(skipped_before);  // those at the end pass in silence
  if (const std::vector<std::size_t> lines = std::exchange(skipped_lines_, {}); !lines.empty()) {
    const auto listed = std::span(lines).first(std::min(lines.size(), kMostLinesListed));
    warn_(source_.at(0, fmt::format("skipped rows with only empty cells, on line{} {}{}; write ? "
                                    "for a row with nothing known",
                                    lines.size() > 1 ? "s" : "", fmt::join(listed, ", "),
                                    listed.size() < lines.size()
                                        ? fmt::format(" and {} more", lines.size() - listed.size())
                                        : "")));
  }
  return std::nullopt;
}

bool looks_like_formula(std::string_view cell) {
  return cell.starts_with('\t') || cell.starts_with('\r') || trim(cell).find_first_of("=+-@") == 0;
}

std::string csv_line(std::span<const std::string> cells) {
  std::string line;
  for (const std::string& cell : cells) {
    const bool needs_quotes =
        cell.find_first_of(",;\t|\"\n\r") != std::string::npos || trim(cell) != cell;
    if (&cell != cells.data()) line += ',';
    if (needs_quotes) line += '"';
    if (looks_like_formula(cell)) line += '\'';
    for (const char letter : cell) line.append(letter == '"' ? 2 : 1, letter);
    if (needs_quotes) line += '"';
  }
  return line + '\n';
}

}  // namespace problp
