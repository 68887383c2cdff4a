#include "dsl/formats/table_cases.h"

#include <algorithm>
#include <map>
#include <span>

#include "dsl/network/tables.h"

namespace problp {
namespace {

// More cases than this are no easier to read than a table, and each costs a pass over the rows.
constexpr std::size_t kMostCases = 32;

class CaseFinder {
 public:
  CaseFinder(const Variables& variables, const Table& table)
      : variables_(variables), parents_(std::span(table.scope).first(table.scope.size() - 1)) {
    const std::size_t width = variables[table.scope.back()].states.size();
    std::map<std::vector<double>, std::size_t> first_with;
    for (std::size_t row = 0; row * width < table.entries.size(); ++row) {
      const auto entries = std::span(table.entries).subspan(row * width, width);
      first_alike_.push_back(
          first_with.try_emplace({entries.begin(), entries.end()}, row).first->second);
    }
    is_covered_.resize(first_alike_.size());
  }

  std::optional<std::vector<TableCase>> find() {
    std::vector<std::size_t> counts(first_alike_.size());
    for (const std::size_t first : first_alike_) ++counts[first];
    const auto commonest =
        static_cast<std::size_t>(std::ranges::max_element(counts) - counts.begin());
    const std::size_t most = std::min(first_alike_.size() / 2, kMostCases);
    std::vector<TableCase> cases;
    for (std::size_t row = 0; row < first_alike_.size() && cases.size() < most; ++row) {
      if (!is_covered_[row] && first_alike_[row] != commonest) cases.push_back(cover(row));
    }
    cases.push_back({.condition = {}, .row = commonest});
    return cases.size() <= most ? std::optional(cases) : std::nullopt;
  }

 private:
  // Starts from one row, and frees each parent that makes no difference to the rows still open.
  TableCase cover(std::size_t row) {
    const std::vector<State> states = states_at(variables_, parents_, row);
    const auto agrees = [&](std::size_t other) {
      return is_covered_[other] || first_alike_[other] == first_alike_[row];
    };
    TableCase result{.condition = {}, .row = row};
    std::vector<std::size_t> rows = {row};
    std::size_t stride = first_alike_.size();
    for (std::size_t i = 0; i < parents_.size(); ++i) {
      const std::size_t count = variables_[parents_[i]].states.size();
      stride /= count;
      std::vector<std::size_t> wider;
      for (const std::size_t each : rows) {
        for (std::size_t state = 0; state < count; ++state) {
          wider.push_back(each - index(states[i]) * stride + state * stride);
        }
      }
      if (std::ranges::all_of(wider, agrees)) {
        rows = std::move(wider);
      } else {
        result.condition.emplace_back(parents_[i], states[i]);
      }
    }
    for (const std::size_t each : rows) is_covered_[each] = true;
    return result;
  }

  const Variables& variables_;
  std::span<const VariableId> parents_;
  std::vector<std::size_t> first_alike_;  // for each row, the first with the same entries
  std::vector<bool> is_covered_;
};

}  // namespace

std::optional<std::vector<TableCase>> table_cases(const Variables& variables, const Table& table) {
  return CaseFinder(variables, table).find();
}

}  // namespace problp
