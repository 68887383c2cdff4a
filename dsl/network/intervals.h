#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// States that stand for ranges of a reading, named as Weka names them: (-inf-2.5], (2.5-inf).
namespace problp {

struct ReadingRange {
  double low = 0;
  double high = 0;
  bool holds_low = false;
  bool holds_high = false;

  [[nodiscard]] bool holds(double reading) const {
    return (low < reading || (holds_low && low == reading)) &&
           (reading < high || (holds_high && high == reading));
  }
};

// The name may be in single quotes.
std::optional<ReadingRange> parse_interval(std::string_view name);

// The intervals that ascending cuts make. A reading on a cut belongs to the lower one.
std::vector<std::string> interval_names(std::span<const double> cuts);

}  // namespace problp
