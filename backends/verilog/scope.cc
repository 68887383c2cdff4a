#include "backends/verilog/scope.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

namespace problp::verilog {
namespace {

using rtl::Cell;
using rtl::Kind;
using rtl::Word;

// A smaller table is a few gates, however it is written.
constexpr std::size_t kLeastRomRows = 8;

// A row's index. A bit that only an invalid code would set is left open, which saves its logic.
std::string row_pattern(const rtl::Table& table, std::size_t row) {
  std::string pattern;
  for (const rtl::Table::Field& field : table.fields | std::views::reverse) {
    const std::size_t code = row % field.count;
    row /= field.count;
    if (!pattern.empty()) pattern += '_';
    for (int bit = 0; bit < field.bits; ++bit) {
      const bool is_open = ((code >> bit) | 1U) << bit >= field.count;
      pattern += is_open ? '?' : static_cast<char>('0' + (code >> bit) % 2);
    }
  }
  std::ranges::reverse(pattern);
  return pattern;
}

// The rows that a case statement lists: all but the last, which is its default. Rows without a note
// are left to that where they can be, and equal neighbours share a pattern.
std::vector<std::pair<std::string, std::size_t>> listed_rows(const rtl::Table& table,
                                                             bool has_notes) {
  const std::vector<Code>& rows = table.rows;
  const bool merges = !has_notes && table.fields.size() == 1 && rows.size() >= kLeastRomRows;
  std::vector<std::pair<std::string, std::size_t>> listed;
  for (std::size_t row = 0; row + 1 < rows.size();) {
    std::string pattern = row_pattern(table, row);
    std::size_t count = 1;
    for (auto bit = pattern.rbegin(); merges && row % (2 * count) == 0; ++bit, count *= 2) {
      const auto next = std::span(rows).subspan(row + count);
      const auto differs = [&](Code code) { return code != rows[row]; };
      if (next.size() <= count || std::ranges::any_of(next.first(count), differs)) break;
      *bit = '?';
    }
    if (has_notes || rows[row] != rows.back()) listed.emplace_back(std::move(pattern), row);
    row += count;
  }
  return listed;
}

void print_table(Body& body, const std::string& name, int width, Bits index,
                 const rtl::Table& table, const Scope::RowNote& row_note) {
  auto listed = listed_rows(table, row_note != nullptr);
  // Yosys takes a case without wildcards for a ROM. It builds that from busier logic, and moves a
  // register on the index to the far wider entry.
  const bool looks_like_rom =
      listed.size() >= kLeastRomRows && std::ranges::all_of(listed, [](const auto& row) {
        return row.first.find('?') == std::string::npos;
      });
  if (looks_like_rom) {
    index.push_back({.width = 1});
    for (auto& [pattern, row] : listed) pattern.insert(0, "?_");
  }
  const auto item = [&](const std::string& label, std::size_t row) {
    return fmt::format("{}: {} = {};{}", label, name, literal(table.rows[row], width),
                       row_note ? "  // " + row_note(row) : "");
  };
  body.line("always @* begin");
  body.line(fmt::format("  casez ({}){}", Body::read(index),
                        looks_like_rom ? "  // the spare bit keeps this from becoming a ROM" : ""));
  const std::size_t per_line = row_note || listed.size() < 16 ? 1 : 3;
  for (std::size_t first = 0; first < listed.size(); first += per_line) {
    std::string line = "   ";
    for (std::size_t i = first; i < std::min(first + per_line, listed.size()); ++i) {
      const auto& [pattern, row] = listed[i];
      line += " " + item(fmt::format("{}'b{}", width_of(index), pattern), row);
    }
    body.line(line);
  }
  body.line("    " + item("default", table.rows.size() - 1));
  body.line("  endcase");
  body.line("end");
}

}  // namespace

Bits Scope::at(Word word, int stage) const {
  if (!netlist_.is_constant(word)) return values_.at({word, stage});
  return {{.width = netlist_[word].width, .constant = netlist_.constant(word)}};
}

void Scope::define(Word word, const std::string& stem, Bits bits) {
  bind(word, stages_[word], std::move(bits));
  if (last_[word] > stages_[word]) carried_.push_back({word, stem});
}

void Scope::define_input(Word word, const std::string& stem, const Bits& port,
                         const std::string& valid) {
  declare_register({word, stem}, 1);
  const std::string value =
      fmt::format("{} ? {} : {}", valid, Body::read(port), Body::read(at(word, 1)));
  define(word, stem, body_.wire(stem + "_d", netlist_[word].width, value));
}

Bits Scope::wiring(const Cell& cell, int stage) const {
  Bits bits = at(cell.operands().back(), stage);
  if (cell.kind == Kind::concat) {
    std::ranges::copy(at(cell.slots[0], stage), std::back_inserter(bits));
  }
  return window(bits, static_cast<int>(cell.detail), cell.width);
}

std::string Scope::expression(const Cell& cell, int stage) const {
  const auto own_width = [&](int slot) -> int { return netlist_[cell.slots.at(slot)].width; };
  const auto sized = [&](int slot, int width) {
    return Body::read(window(at(cell.slots.at(slot), stage), 0, width));
  };
  const auto binary = [&](std::string_view symbol, int width) {
    return fmt::format("{} {} {}", sized(0, width), symbol, sized(1, width));
  };
  const auto masked = [&](std::string_view symbol) {
    if (cell.width == 1) return binary(symbol, 1);
    return fmt::format("{{{}{{{}}}}} {} {}", cell.width, sized(0, 1), symbol, sized(1, cell.width));
  };
  switch (cell.kind) {
    case Kind::add:
      return binary("+", cell.width);
    case Kind::subtract:
      return binary("-", cell.width);
    case Kind::multiply:
      return binary("*", cell.width);
    case Kind::shift_right:
      return fmt::format("{} >> {}", sized(0, cell.width), sized(1, own_width(1)));
    case Kind::less:
      return binary("<", std::max(own_width(0), own_width(1)));
    case Kind::equal:
      return binary("==", own_width(0));
    case Kind::any:
      return "|" + sized(0, own_width(0));
    case Kind::invert:
      return "~" + sized(0, cell.width);
    case Kind::gate:
      return masked("&");
    case Kind::saturate:
      return masked("|");
    case Kind::flip:
      return masked("^");
    default:
      assert(cell.kind == Kind::select);
      return fmt::format("{} ? {} : {}", sized(0, 1), sized(1, cell.width), sized(2, cell.width));
  }
}

void Scope::print(Word word, const std::string& stem, const std::string& note,
                  const RowNote& row_note) {
  const Cell& cell = netlist_[word];
  const int stage = stages_[word];
  if (cell.is_wiring()) {
    define(word, stem, wiring(cell, stage));
  } else if (cell.kind == Kind::table) {
    const std::string name = body_.claim(stem);
    body_.line();
    body_.line(
        fmt::format("reg {}{};{}{}", range(cell.width), name, note.empty() ? "" : "  // ", note));
    print_table(body_, name, cell.width, at(cell.slots[0], stage), netlist_.tables[cell.detail],
                row_note);
    body_.line();
    define(word, name, body_.signal(name, cell.width));
  } else {
    const Bits bits = body_.wire(stem, cell.width, expression(cell, stage), note);
    define(word, bits.front().signal->name, bits);
  }
}

// x_q is x one clock later, x_q2 two clocks later, and so on.
void Scope::declare_register(const Carried& carried, int stage) {
  const int clocks = stage - stages_[carried.word];
  const int width = netlist_[carried.word].width;
  const std::string name =
      body_.claim(carried.stem, clocks == 1 ? "_q" : fmt::format("_q{}", clocks));
  body_.line(fmt::format("reg {}{};", range(width), name));
  bind(carried.word, stage, body_.signal(name, width));
}

bool Scope::end_stage(int stage) {
  if (carried_.empty()) return false;
  body_.line();
  for (const Carried& carried : carried_) {
    if (!values_.contains({carried.word, stage + 1})) declare_register(carried, stage + 1);
  }
  body_.line("always @(posedge clk_i) begin");
  for (const Carried& carried : carried_) {
    body_.line(fmt::format("  {} <= {};", at(carried.word, stage + 1).front().signal->name,
                           Body::read(at(carried.word, stage))));
  }
  body_.line("end");
  body_.line();
  std::erase_if(carried_, [&](const Carried& carried) { return last_[carried.word] == stage + 1; });
  return true;
}

}  // namespace problp::verilog
