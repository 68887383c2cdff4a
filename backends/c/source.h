#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "backends/c/block.h"

namespace problp::c {

// The bytes of the narrowest type that stores `most`, and that type.
int stored_bytes(Code most);
std::string stored_type(Code most);

struct Column {
  std::string name = {};  // a table of one column needs none
  std::vector<Code> values = {};
};

void append_row(std::span<Column> columns, std::initializer_list<Code> row);

// Constant rows in flash, each column in its own narrowest type.
struct Table {
  // Declares a pointer to a row, and gives the terms that read its columns.
  std::vector<Term> fetch(Block& block, std::string_view pointer, const Term& row) const;
  // For a table of one column.
  Term operator[](const Term& row) const;

  struct Field {
    std::string name;
    Code most;
  };

  std::string name;
  std::string row_type;
  std::vector<Field> fields;
  unsigned row_bytes = 0;
};

enum class Linkage : std::uint8_t {
  inlined,  // at every call, so that the caller pays for its flash
  shared,   // never inlined
  external,
};

// The definitions of a .c file, in the order in which they are made.
class Source {
 public:
  explicit Source(std::string_view design_name) : design_name_(design_name) {}

  // With the design's name in front.
  [[nodiscard]] std::string symbol(std::string_view suffix) const;
  [[nodiscard]] std::string macro(std::string_view suffix) const;

  Table table(std::string_view suffix, std::string_view comment, std::span<const Column> columns);
  // Returns what each call costs.
  Cost function(Linkage linkage, std::string_view comment, std::string_view declaration,
                const Block& body);

  // The definitions, after the macros and helpers that they need.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] double flash_bytes() const { return table_bytes_ + code_bytes_; }

 private:
  std::string design_name_;
  std::string definitions_;
  double table_bytes_ = 0;
  double code_bytes_ = 0;
};

}  // namespace problp::c
