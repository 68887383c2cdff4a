#include "dsl/network/builder.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "dsl/base/names.h"
#include "dsl/network/limits.h"
#include "dsl/network/tables.h"

namespace problp {
namespace {

using Scope = NetworkBuilder::Scope;
using NameIndex = std::unordered_map<std::string, VariableId>;

// The slack lets a row of decimals that is exactly on a threshold pass it.
constexpr double kQuietRowError = 0.0001 + 1e-12;
constexpr double kLargestRowError = 0.01 + 1e-12;
constexpr std::size_t kMostRowWarnings = 5;

Scope joined(Scope parents, VariableId child) {
  parents.push_back(child);
  return parents;
}

// "P(Grass | Sprinkler, Rain)", for a scope that ends with the child.
std::string title_of(const Variables& variables, const Scope& scope) {
  const std::string& child = variables[scope.back()].name;
  if (scope.size() == 1) return fmt::format("P({})", child);
  const auto parents = names_of(variables, std::span(scope).first(scope.size() - 1));
  return fmt::format("P({} | {})", child, fmt::join(parents, ", "));
}

template <typename T>
const T* first_repeat(const std::vector<T>& values) {
  std::unordered_set<T> seen;
  const auto found =
      std::ranges::find_if(values, [&](const T& value) { return !seen.insert(value).second; });
  return found == values.end() ? nullptr : &*found;
}

std::optional<std::string> fault_of(double entry) {
  if (!std::isfinite(entry)) return fmt::format("has the entry {}; write a finite number", entry);
  if (entry < 0) return fmt::format("has the negative entry {}; write 0 or more", entry);
  if (entry == 0 || std::isnormal(entry)) return std::nullopt;
  return fmt::format("has the entry {}, too small to hold in full; write 0, or at least 2.3e-308",
                     entry);
}

// From parent to child, ending where it starts; empty if there is no cycle.
Scope find_cycle(const IdVector<VariableId, Family>& families) {
  IdVector<VariableId, bool> sorted(families.size(), false);
  for (const VariableId id : parents_first(families)) sorted[id] = true;
  const auto unsorted = [&](VariableId id) { return !sorted[id]; };
  const auto start = std::ranges::find_if(families, unsorted, &Family::child);
  if (start == families.end()) return {};

  // Every unsorted variable has an unsorted parent, so walking up must come round.
  Scope path = {start->child};
  std::unordered_set<VariableId> seen;
  while (seen.insert(path.back()).second) {
    path.push_back(*std::ranges::find_if(families[path.back()].parents, unsorted));
  }
  path.erase(path.begin(), std::ranges::find(path, path.back()));
  std::ranges::reverse(path);
  return path;
}

}  // namespace

NetworkBuilder::NetworkBuilder(RowPolicy policy, Warn warn, std::string source)
    : policy_(policy), warn_(std::move(warn)), source_(std::move(source)), by_name_(NameIndex()) {}

NetworkBuilder& NetworkBuilder::at(std::size_t line, std::vector<std::size_t> row_lines) {
  line_ = line;
  row_lines_ = std::move(row_lines);
  return *this;
}

VariableId NetworkBuilder::variable(std::string name, std::vector<std::string> states) {
  if (name.empty()) fail("a variable has no name; give it one");
  auto& by_name = std::any_cast<NameIndex&>(by_name_);
  if (by_name.contains(name)) fail(fmt::format("two variables are named {}; rename one", name));
  check_states(name, states.size());
  if (std::ranges::any_of(states, &std::string::empty)) {
    fail(fmt::format("a state of {} has no name; give it one", name));
  }
  if (const std::string* repeat = first_repeat(states)) {
    fail(fmt::format("{} has two states named `{}`; rename one", name, *repeat));
  }
  state_count_ += states.size();
  const VariableId id = network_.variables.append({.name = name, .states = std::move(states)});
  by_name.emplace(std::move(name), id);
  network_.families.emplace_back();
  lines_.push_back({.declaration = line_});
  return id;
}

VariableId NetworkBuilder::numbered_variable(std::string name, std::size_t state_count) {
  check_states(name, state_count);
  std::vector<std::string> states(state_count);
  for (std::size_t i = 0; i < state_count; ++i) states[i] = std::to_string(i);
  return variable(std::move(name), std::move(states));
}

void NetworkBuilder::table(VariableId child, Scope parents, std::vector<double> entries) {
  std::vector<Table> tables;
  tables.push_back(conditional_table(child, parents, std::move(entries)));
  add_family({child, std::move(parents), std::move(tables), {}});
}

void NetworkBuilder::rows(VariableId child, Scope parents, const std::vector<Row>& rows) {
  const std::size_t needed = table_size(parents);
  if (rows.size() != needed) {
    fail(
        fmt::format("the table of {} has {} rows and needs {}, one for each choice of its "
                    "parents' states",
                    declared(child).name, rows.size(), needed));
  }
  tabulate(child, std::move(parents),
           [next = rows.begin()](std::span<const State>) mutable { return *next++; });
}

void NetworkBuilder::tabulate(VariableId child, Scope parents,
                              const std::function<Row(std::span<const State>)>& row_for) {
  const Scope scope = joined(parents, child);
  const std::size_t size = table_size(scope);
  const std::size_t width = declared(child).states.size();
  std::vector<double> entries;
  entries.reserve(size);
  for (std::size_t i = 0; i < size / width; ++i) {
    const Row row = row_for(states_at(variables(), parents, i));
    if (row.size() != width) {
      throw Error(fmt::format("{} has {} values and needs {}, one for each state",
                              about_row(scope, i), row.size(), width));
    }
    entries.insert(entries.end(), row.begin(), row.end());
  }
  table(child, std::move(parents), std::move(entries));
}

void NetworkBuilder::noisy_or(VariableId child, State effect, double leak,
                              const std::vector<Cause>& causes) {
  const std::string& name = declared(child).name;
  if (declared(child).states.size() != 2 || index(effect) > 1) {
    fail(
        fmt::format("a noisy-or needs {} to have two states, one of them the effect; use a "
                    "noisy-MAX for more",
                    name));
  }
  const State other = id_at<State>(1 - index(effect));
  std::vector<Cause> draws = causes;
  draws.push_back({.parents = {}, .entries = {leak}});
  for (Cause& draw : draws) {
    for (const double strength : std::exchange(draw.entries, {})) {
      if (std::isnan(strength) || strength < 0 || strength > 1) {
        fail(fmt::format("the noisy-or of {} has the probability {}; write one from 0 to 1", name,
                         strength));
      }
      draw.entries.push_back(effect < other ? strength : 1 - strength);
      draw.entries.push_back(effect < other ? 1 - strength : strength);
    }
  }
  noisy_max(child, {other, effect}, std::move(draws));
}

NetworkBuilder::Cause NetworkBuilder::cause(VariableId parent, std::string_view state,
                                            double strength) const {
  Cause cause{.parents = {parent}, .entries = Row(declared(parent).states.size())};
  cause.entries[index(this->state(parent, state))] = strength;
  return cause;
}

void NetworkBuilder::noisy_max(VariableId child, std::vector<State> weakest_first,
                               std::vector<Cause> causes) {
  const Variable& variable = declared(child);
  if (causes.empty()) fail(fmt::format("the gate of {} has no causes; add a leak", variable.name));
  if (weakest_first.size() != variable.states.size() || first_repeat(weakest_first) != nullptr ||
      index(std::ranges::max(weakest_first)) >= variable.states.size()) {
    fail(fmt::format("the gate of {} must rank each of its states once", variable.name));
  }
  Family family{child, {}, {}, causes.size() > 1 ? std::move(weakest_first) : std::vector<State>()};
  std::unordered_set<VariableId> seen;
  for (Cause& cause : causes) {
    family.tables.push_back(conditional_table(child, cause.parents, std::move(cause.entries)));
    for (const VariableId parent : cause.parents) {
      if (seen.insert(parent).second) family.parents.push_back(parent);
    }
  }
  add_family(std::move(family));
}

void NetworkBuilder::potential(Scope scope, std::vector<double> entries) {
  const std::string title = fmt::format("potential {}", network_.potentials.size());
  Table table = checked_table(std::move(scope), std::move(entries), title);
  for (const double entry : table.entries) {
    if (const auto fault = fault_of(entry)) fail(title + " " + *fault);
  }
  network_.potentials.push_back(std::move(table));
}

Network NetworkBuilder::build() {
  at(0);
  if (variables().empty()) fail("the model has no variables");
  if (network_.potentials.empty()) {
    check_families();
  } else if (std::ranges::all_of(network_.families, &std::vector<Table>::empty, &Family::tables)) {
    network_.families.clear();
  } else {
    fail("the model has both conditional tables and potentials; write them all as potentials");
  }
  if (uneven_tables_ > kMostRowWarnings) {
    warn_(fmt::format("{}{} more tables have rows that were divided by their sums", place(0),
                      uneven_tables_ - kMostRowWarnings));
  }
  return std::exchange(*this, NetworkBuilder(policy_, warn_, source_)).network_;
}

VariableId NetworkBuilder::find(const std::string& name) const {
  const auto& by_name = std::any_cast<const NameIndex&>(by_name_);
  if (const auto found = by_name.find(name); found != by_name.end()) return found->second;
  std::vector<std::string> names;
  for (const Variable& variable : variables()) names.push_back(variable.name);
  fail(fmt::format("the model has no variable `{}`; {}", name, suggest_name(name, names)));
}

State NetworkBuilder::state(VariableId variable, std::string_view name) const {
  const std::vector<std::string>& states = declared(variable).states;
  const auto found = std::ranges::find(states, name);
  if (found == states.end()) {
    fail(fmt::format("{} has no state `{}`; {}", declared(variable).name, name,
                     suggest_name(name, states)));
  }
  return id_at<State>(static_cast<std::size_t>(found - states.begin()));
}

std::size_t NetworkBuilder::table_size(const Scope& scope) const {
  std::size_t size = 1;
  for (const VariableId id : scope) {
    size *= declared(id).states.size();
    if (size > kMostEntriesPerTable) {
      fail(
          fmt::format("a table over {} and {} other variables passes the limit of {} entries; "
                      "use fewer parents or states, or a noisy gate",
                      declared(scope.back()).name, scope.size() - 1, kMostEntriesPerTable));
    }
  }
  return size;
}

void NetworkBuilder::fail(const std::string& message) const { throw Error(place(line_) + message); }

void NetworkBuilder::check_states(const std::string& name, std::size_t count) const {
  if (count == 0) fail(fmt::format("{} has no states; give it at least one", name));
  if (count > kMostStatesPerVariable) {
    fail(fmt::format("{} has {} states, past the limit of {}; merge some", name, count,
                     kMostStatesPerVariable));
  }
  if (state_count_ + count > kMostStatesPerModel) {
    fail(fmt::format("the model passes the limit of {} states in all", kMostStatesPerModel));
  }
}

const Variable& NetworkBuilder::declared(VariableId id) const {
  if (index(id) >= variables().size()) fail("a variable comes from another builder");
  return variables()[id];
}

Table NetworkBuilder::checked_table(Scope scope, std::vector<double> entries,
                                    const std::string& title) {
  const std::size_t needed = table_size(scope);
  if (const VariableId* repeat = first_repeat(scope)) {
    fail(fmt::format("{} names {} twice; keep one", title, declared(*repeat).name));
  }
  if (entries.size() != needed) {
    fail(fmt::format("{} has {} values and needs {}, one for each choice of states", title,
                     entries.size(), needed));
  }
  entry_count_ += needed;
  if (entry_count_ > kMostEntriesPerModel) {
    fail(fmt::format("the model passes the limit of {} entries in all", kMostEntriesPerModel));
  }
  std::ranges::replace(entries, -0.0, 0.0);
  return {.scope = std::move(scope), .entries = std::move(entries)};
}

Table NetworkBuilder::conditional_table(VariableId child, Scope parents,
                                        std::vector<double> entries) {
  const std::string& name = declared(child).name;
  if (std::ranges::find(parents, child) != parents.end()) {
    fail(fmt::format("the model has the cycle {0} -> {0}; remove that arc", name));
  }
  Table table =
      checked_table(joined(std::move(parents), child), std::move(entries), "the table of " + name);
  const std::size_t width = declared(child).states.size();
  for (std::size_t i = 0; i < table.entries.size(); ++i) {
    if (const auto fault = fault_of(table.entries[i])) {
      throw Error(about_row(table.scope, i / width) + " " + *fault);
    }
  }
  if (policy_ != RowPolicy::as_written) apply_row_policy(table);
  return table;
}

void NetworkBuilder::apply_row_policy(Table& table) {
  const std::size_t width = declared(table.scope.back()).states.size();
  bool warned = policy_ == RowPolicy::normalize;
  for (std::size_t i = 0; i < table.entries.size() / width; ++i) {
    const std::span<double> row = std::span(table.entries).subspan(i * width, width);
    const double sum = accurate_sum(row);
    if (is_normalized(sum)) continue;
    const auto about = [&](const std::string& text) { return about_row(table.scope, i) + text; };
    const auto about_sum = [&] { return about(fmt::format(" sums to {:.10g}, not 1; ", sum)); };
    if (sum == 0) throw Error(about(" is all zero; give some state a probability"));
    if (!std::isfinite(sum)) throw Error(about(" is too large to add up; scale it down"));
    if (policy_ == RowPolicy::strict && std::abs(sum - 1) > kLargestRowError) {
      throw Error(about_sum() + "fix it or pass " +
                  (source_.empty() ? "RowPolicy::normalize" : "--normalize"));
    }
    if (std::abs(sum - 1) > kQuietRowError && !std::exchange(warned, true) &&
        ++uneven_tables_ <= kMostRowWarnings) {
      warn_(about_sum() + "each row of the table was divided by its sum");
    }
    for (double& entry : row) {
      if (entry != 0 && !std::isnormal(entry / sum)) {
        throw Error(about(" has an entry below 2.3e-308 of its sum; write 0, or a larger one"));
      }
      entry /= sum;
    }
  }
}

void NetworkBuilder::add_family(Family family) {
  Family& slot = network_.families[family.child];
  if (!slot.tables.empty()) {
    fail(fmt::format("{} has two tables; keep one", declared(family.child).name));
  }
  lines_[family.child].table = line_;
  slot = std::move(family);
}

void NetworkBuilder::check_families() {
  for (const VariableId id : ids(variables())) {
    if (!network_.families[id].tables.empty()) continue;
    at(lines_[id].declaration).fail(declared(id).name + " has no table; give it one");
  }
  if (const Scope cycle = find_cycle(network_.families); !cycle.empty()) {
    at(lines_[cycle.front()].table)
        .fail(fmt::format("the model has the cycle {}; remove one of these arcs",
                          fmt::join(names_of(variables(), cycle), " -> ")));
  }
}

std::string NetworkBuilder::place(std::size_t line) const {
  if (source_.empty()) return "";
  return line == 0 ? source_ + ": " : fmt::format("{}:{}: ", source_, line);
}

std::string NetworkBuilder::about_row(const Scope& scope, std::size_t row) const {
  const std::string where = place(row < row_lines_.size() ? row_lines_[row] : line_);
  const std::string title = title_of(variables(), scope);
  if (scope.size() == 1) return where + title;
  const auto states = state_names_at(variables(), std::span(scope).first(scope.size() - 1), row);
  return fmt::format("{}row ({}) of {}", where, fmt::join(states, ", "), title);
}

}  // namespace problp
