#pragma once

#include <string_view>
#include <vector>

#include "dsl/formats/source.h"

namespace problp::gates {

// `kind : value;`, `kind (values);` or `kind (values) { members }`. It points into its source.
struct Statement {
  std::string_view kind;
  std::vector<std::string_view> values;
  std::vector<Statement> members;

  // Null if there is none.
  [[nodiscard]] const Statement* find(std::string_view member) const;
  [[nodiscard]] std::vector<const Statement*> all(std::string_view member) const;
  // The first value, of this or of a member; empty if there is none.
  [[nodiscard]] std::string_view value() const { return values.empty() ? "" : values.front(); }
  [[nodiscard]] std::string_view value_of(std::string_view member) const;
};

// The `library` group of a Liberty file.
Statement parse_liberty(const Source& source);

}  // namespace problp::gates
