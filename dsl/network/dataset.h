#pragma once

#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <string>
#include <vector>

namespace problp {

inline constexpr double kMissingValue = std::numeric_limits<double>::quiet_NaN();
inline bool is_missing(double value) { return std::isnan(value); }

// One variable's value in each row of a table to learn from.
struct Column {
  std::string name;
  std::vector<std::string> states;  // none for a column of readings
  std::vector<double> values;       // a reading, a state's index, or kMissingValue

  [[nodiscard]] bool is_numeric() const { return states.empty(); }
};

// Columns of one length.
using Dataset = std::vector<Column>;

// Positions in the columns.
using Rows = std::vector<std::size_t>;

inline Rows all_rows(const Dataset& data) {
  Rows rows(data.empty() ? 0 : data.front().values.size());
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

}  // namespace problp
