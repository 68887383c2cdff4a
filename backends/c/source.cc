#include "backends/c/source.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <numeric>

#include "backends/c/prelude.h"

namespace problp::c {
namespace {

constexpr std::size_t kLineLength = 100;

Term read(const std::string& lvalue, Code most) {
  Term term = named(fmt::format("PROBLP_READ{}({})", 8 * stored_bytes(most), lvalue), most);
  term.cost = Cost::of(register_count(term.type));
  return term;
}

// Loading the table's address, scaling the row's number, and adding the two.
Cost address_cost(const Term& row, unsigned row_bytes) {
  const int scaling = row_bytes == 1 ? 0 : std::has_single_bit(row_bytes) ? 1 : 3;
  return row.cost + Cost::of(2 + scaling) + Cost{.bytes = 4};
}

std::string row_text(std::span<const Column> columns, std::span<const std::size_t> order,
                     std::size_t row) {
  std::string text;
  for (const std::size_t column : order) {
    const Code value = columns[column].values[row];
    // Without a suffix, a decimal constant must fit a long long.
    text += fmt::format("{}{}{}", text.empty() ? "" : ", ", value, value >> 63U != 0 ? "u" : "");
  }
  return columns.size() == 1 ? text : fmt::format("{{{}}}", text);
}

std::string rows_text(std::span<const Column> columns, std::span<const std::size_t> order) {
  std::string text;
  std::size_t line = kLineLength;
  for (std::size_t row = 0; row < columns.front().values.size(); ++row) {
    const std::string item = fmt::format(" {},", row_text(columns, order, row));
    if (line + item.size() > kLineLength) {
      text += "\n ";
      line = 1;
    }
    text += item;
    line += item.size();
  }
  return text;
}

}  // namespace

int stored_bytes(Code most) {
  return static_cast<int>(std::bit_ceil(static_cast<unsigned>(bit_width(most) + 7) / 8));
}

std::string stored_type(Code most) { return fmt::format("uint{}_t", 8 * stored_bytes(most)); }

void append_row(std::span<Column> columns, std::initializer_list<Code> row) {
  for (std::size_t i = 0; i < columns.size(); ++i) columns[i].values.push_back(row.begin()[i]);
}

std::vector<Term> Table::fetch(Block& block, std::string_view pointer, const Term& row) const {
  block.add(fmt::format("const {} *const {} = &{}[{}];", row_type, pointer, name, row.text),
            address_cost(row, row_bytes) + Cost{.stack_bytes = 4});
  std::vector<Term> cells;
  cells.reserve(fields.size());
  for (const Field& field : fields) {
    cells.push_back(read(fields.size() == 1 ? fmt::format("*{}", pointer)
                                            : fmt::format("{}->{}", pointer, field.name),
                         field.most));
  }
  return cells;
}

Term Table::operator[](const Term& row) const {
  Term term = read(fmt::format("{}[{}]", name, row.text), fields.front().most);
  term.cost = address_cost(row, row_bytes);  // the load does the addition
  return term;
}

std::string Source::symbol(std::string_view suffix) const {
  return fmt::format("{}_{}", design_name_, suffix);
}

std::string Source::macro(std::string_view suffix) const {
  std::string text = symbol(suffix);
  for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return text;
}

Table Source::table(std::string_view suffix, std::string_view comment,
                    std::span<const Column> columns) {
  Table table{.name = symbol(suffix), .row_type = {}, .fields = {}};
  for (const Column& column : columns) {
    table.fields.push_back({column.name, std::ranges::max(column.values)});
  }
  // The widest columns go first, which leaves no padding between them.
  const auto bytes_of = [&](std::size_t column) { return stored_bytes(table.fields[column].most); };
  std::vector<std::size_t> order(columns.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, bytes_of);

  definitions_ += fmt::format("\n/* {} */\n", comment);
  std::string members;
  for (const std::size_t column : order) {
    members +=
        fmt::format("  {} {};\n", stored_type(table.fields[column].most), columns[column].name);
    table.row_bytes += static_cast<unsigned>(bytes_of(column));
  }
  const auto alignment = static_cast<unsigned>(bytes_of(order.front()));
  table.row_bytes = (table.row_bytes + alignment - 1) / alignment * alignment;
  table.row_type = columns.size() == 1 ? stored_type(table.fields.front().most) : table.name + "_t";
  if (columns.size() > 1) {
    definitions_ += fmt::format("typedef struct {{\n{}}} {};\n", members, table.row_type);
  }
  const std::size_t rows = columns.front().values.size();
  definitions_ += fmt::format("static const {} {}[{}] PROBLP_FLASH = {{{}\n}};\n", table.row_type,
                              table.name, rows, rows_text(columns, order));
  table_bytes_ += 4 * std::ceil(static_cast<double>(rows * table.row_bytes) / 4);
  return table;
}

Cost Source::function(Linkage linkage, std::string_view comment, std::string_view declaration,
                      const Block& body) {
  const std::string_view qualifier = linkage == Linkage::inlined  ? "PROBLP_INLINE "
                                     : linkage == Linkage::shared ? "PROBLP_SHARED "
                                                                  : "";
  definitions_ += comment.empty() ? "\n" : fmt::format("\n/* {} */\n", comment);
  definitions_ += fmt::format("{}{} {{\n{}}}\n", qualifier, declaration, body.text());
  if (linkage == Linkage::inlined) return body.cost();

  // Saving and restoring registers; the high ones go through the low ones.
  const Cost frame = Cost::of(body.cost().instructions > 80 ? 12 : 2);
  constexpr double kSavedRegisterBytes = 48;
  code_bytes_ += body.cost().bytes + frame.bytes;
  constexpr Cost kCall{.instructions = 3, .bytes = 8};
  const Cost& inside = body.cost();
  return kCall +
         Cost{.instructions = inside.instructions + frame.instructions,
              .long_operators = inside.long_operators,
              .callee_bytes = kSavedRegisterBytes + inside.stack_bytes + inside.callee_bytes};
}

std::string Source::text() const {
  std::string text(kPrelude);
  if (table_bytes_ > kMostAvrTableBytes) text += kTooLargeForAvr;
  if (definitions_.find("problp_wide") != std::string::npos) text += kWideArithmetic;
  return text + definitions_;
}

}  // namespace problp::c
