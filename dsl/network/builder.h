#pragma once

#include <any>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "dsl/base/error.h"
#include "dsl/base/function.h"
#include "dsl/network/network.h"

namespace problp {

// What becomes of a row that does not sum to 1.
enum class RowPolicy : std::uint8_t {
  strict,      // divided by its sum; a warning past 0.01%, an error past 1%
  counts,      // divided by its sum; a warning past 0.01%
  normalize,   // divided by its sum
  as_written,  // kept, even if it is all zero
};

// Makes a network from loops and data, and is the one place where networks are validated: every
// fault is an Error that names it.
//
//   NetworkBuilder builder;
//   const VariableId rain = builder.variable("Rain", {"no", "yes"});
//   const VariableId grass = builder.variable("Grass", {"dry", "wet"});
//   builder.table(rain, {}, {0.8, 0.2});
//   builder.rows(grass, {rain}, {{0.9, 0.1}, {0.1, 0.9}});
//   const Network network = builder.build();
class NetworkBuilder {
 public:
  using Row = std::vector<double>;
  using Scope = std::vector<VariableId>;

  // One independent influence on a gate: for each choice of these parents' states, the last
  // fastest, a noisy-or's strength (0 where the cause does not hold) or a noisy-MAX's whole row.
  struct Cause {
    Scope parents;
    std::vector<double> entries;
  };

  // `source` is the file being read, if any; messages start with it.
  explicit NetworkBuilder(RowPolicy policy = RowPolicy::strict, Warn warn = ignore_warning,
                          std::string source = "");

  // The line of the source that the next calls come from, and of each row if those are known.
  NetworkBuilder& at(std::size_t line, std::vector<std::size_t> row_lines = {});

  VariableId variable(std::string name, std::vector<std::string> states);
  // With states named "0", "1" and so on.
  VariableId numbered_variable(std::string name, std::size_t state_count);

  // P(child | parents): a row for each choice of the parents' states, the last parent fastest.
  // The rows come end to end, one by one, or from a function of those states.
  void table(VariableId child, Scope parents, std::vector<double> entries);
  void rows(VariableId child, Scope parents, const std::vector<Row>& rows);
  void tabulate(VariableId child, Scope parents,
                const std::function<Row(std::span<const State>)>& row_for);

  // A two-state child takes `effect` with probability 1 - (1 - leak) * product of (1 - strength).
  void noisy_or(VariableId child, State effect, double leak, const std::vector<Cause>& causes);
  // A noisy-or's cause that holds when `parent` is in `state`.
  [[nodiscard]] Cause cause(VariableId parent, std::string_view state, double strength) const;
  // Each cause draws a state of the child, which takes the strongest. A leak has no parents.
  void noisy_max(VariableId child, std::vector<State> weakest_first, std::vector<Cause> causes);

  // A factor of a Markov network, taken as written. A model has potentials or tables, not both.
  void potential(Scope scope, std::vector<double> entries);

  // Leaves the builder empty.
  [[nodiscard]] Network build();

  [[nodiscard]] const Variables& variables() const { return network_.variables; }
  [[nodiscard]] VariableId find(const std::string& name) const;
  [[nodiscard]] State state(VariableId variable, std::string_view name) const;
  // The number of choices of states; an Error if no table may be that large.
  [[nodiscard]] std::size_t table_size(const Scope& scope) const;
  // Throws an Error at the current place.
  [[noreturn]] void fail(const std::string& message) const;

 private:
  struct Lines {
    std::size_t declaration = 0;
    std::size_t table = 0;
  };

  void check_states(const std::string& name, std::size_t count) const;
  [[nodiscard]] const Variable& declared(VariableId id) const;
  [[nodiscard]] Table checked_table(Scope scope, std::vector<double> entries,
                                    const std::string& title);
  [[nodiscard]] Table conditional_table(VariableId child, Scope parents,
                                        std::vector<double> entries);
  void apply_row_policy(Table& table);
  void add_family(Family family);
  void check_families();
  [[nodiscard]] std::string place(std::size_t line) const;
  [[nodiscard]] std::string about_row(const Scope& scope, std::size_t row) const;

  RowPolicy policy_;
  Warn warn_;
  std::string source_;
  std::size_t line_ = 0;
  std::vector<std::size_t> row_lines_;

  Network network_;
  std::any by_name_;  // a hash map, whose header would slow every file that includes problp.h
  IdVector<VariableId, Lines> lines_;
  std::size_t state_count_ = 0;
  std::size_t entry_count_ = 0;
  std::size_t uneven_tables_ = 0;
};

}  // namespace problp
