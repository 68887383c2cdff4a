#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "dsl/network/network.h"

namespace problp {

struct TableCase {
  // The states that the parents must have; none for the last case, which takes all other rows.
  std::vector<std::pair<VariableId, State>> condition;
  std::size_t row = 0;  // one of the rows that it stands for
};

// A conditional table as a list of cases of which the first that holds wins, if that is at most
// half as long as the list of its rows.
std::optional<std::vector<TableCase>> table_cases(const Variables& variables, const Table& table);

}  // namespace problp
