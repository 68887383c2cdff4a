#include "dsl/network/learn.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <optional>
#include <span>

#include "dsl/base/random.h"
#include "dsl/network/builder.h"
#include "dsl/network/discretize.h"
#include "dsl/network/tables.h"

namespace problp {
namespace {

using Scope = NetworkBuilder::Scope;

// Counts and estimates tables over columns of states, variable i being column i.
class Estimator {
 public:
  Estimator(const Dataset& data, const Rows& rows) : data_(data), rows_(rows) {
    for (const Column& column : data) builder_.variable(column.name, column.states);
  }

  [[nodiscard]] NetworkBuilder& builder() { return builder_; }
  [[nodiscard]] std::size_t width(VariableId id) const { return data_[index(id)].states.size(); }

  // Of the rows that have all of the scope's values; the last variable fastest.
  [[nodiscard]] std::vector<double> counts(const Scope& scope) const {
    std::vector<double> counts(builder_.table_size(scope));
    for (const std::size_t row : rows_) {
      double position = 0;  // a missing value makes it missing
      for (const VariableId id : scope) {
        position = position * static_cast<double>(width(id)) + data_[index(id)].values[row];
      }
      if (!is_missing(position)) ++counts[static_cast<std::size_t>(position)];
    }
    return counts;
  }

  [[nodiscard]] bool can_inform(const Family& family) const {
    const auto is_complete = [&](std::size_t row) {
      const auto has_value = [&](VariableId id) {
        return !is_missing(data_[index(id)].values[row]);
      };
      return has_value(family.child) && std::ranges::all_of(family.parents, has_value);
    };
    return std::ranges::any_of(rows_, is_complete);
  }

  void estimate(VariableId child, const Scope& parents, double smoothing) {
    Scope scope = parents;
    scope.push_back(child);
    std::vector<double> entries = counts(scope);
    for (std::size_t start = 0; start < entries.size(); start += width(child)) {
      const std::span<double> row = std::span(entries).subspan(start, width(child));
      const double added = accurate_sum(row) == 0 ? 1 : smoothing;  // no data: uniform
      for (double& entry : row) entry += added;
    }
    builder_.table(child, parents, std::move(entries));
  }

 private:
  const Dataset& data_;
  const Rows& rows_;
  NetworkBuilder builder_{RowPolicy::normalize};
};

// I(a; b | target) times the number of rows that have all three, so that scant evidence counts
// less.
double shared_information(const Estimator& estimator, VariableId target, VariableId a,
                          VariableId b) {
  const std::vector<double> counts = estimator.counts({target, a, b});
  const std::size_t width = estimator.width(b);
  const std::size_t size = estimator.width(a) * width;
  double information = 0;
  for (std::size_t start = 0; start < counts.size(); start += size) {
    const std::span<const double> joint = std::span(counts).subspan(start, size);
    std::vector<double> of_a(estimator.width(a));
    std::vector<double> of_b(width);
    for (std::size_t i = 0; i < size; ++i) {
      of_a[i / width] += joint[i];
      of_b[i % width] += joint[i];
    }
    const double total = accurate_sum(joint);
    for (std::size_t i = 0; i < size; ++i) {
      if (joint[i] > 0)
        information += joint[i] * std::log(joint[i] * total / (of_a[i / width] * of_b[i % width]));
    }
  }
  return information;
}

// Gives each feature but the first its parent in the tree of most information, by Prim's method.
void add_tree(const Estimator& estimator, VariableId target, IdVector<VariableId, Scope>& parents) {
  struct Link {
    VariableId feature;
    std::optional<VariableId> parent = std::nullopt;
    double information = -1;
  };
  std::vector<Link> outside;
  for (const VariableId id : ids(parents)) {
    if (id != target) outside.push_back({id});
  }
  while (!outside.empty()) {
    const auto best = std::ranges::max_element(outside, {}, &Link::information);
    const Link joined = *best;
    outside.erase(best);
    if (joined.parent) parents[joined.feature].push_back(*joined.parent);
    for (Link& link : outside) {
      const double information =
          shared_information(estimator, target, joined.feature, link.feature);
      if (information > link.information) link = {link.feature, joined.feature, information};
    }
  }
}

void keep(NetworkBuilder& builder, const Family& family) {
  std::vector<NetworkBuilder::Cause> causes;
  causes.reserve(family.tables.size());
  for (const Table& table : family.tables)
    causes.push_back({{table.scope.begin(), table.scope.end() - 1}, table.entries});
  if (family.is_gate()) {
    builder.noisy_max(family.child, family.weakest_first, std::move(causes));
  } else {
    builder.table(family.child, causes.front().parents, causes.front().entries);
  }
}

}  // namespace

Learned learn_classifier(const Dataset& data, const Rows& rows, const std::string& target,
                         Structure structure, double smoothing) {
  const auto labels = std::ranges::find(data, target, &Column::name);
  if (labels == data.end() || labels->is_numeric())
    throw Error("the data has no column of states named " + target);
  Learned learned{.network = {}, .data = {*labels}};
  for (const Column& column : data) {
    if (column.name == target) continue;
    Column feature =
        column.is_numeric() ? cut_column(column, find_cuts(column, *labels, rows)) : column;
    if (feature.states.size() > 1) learned.data.push_back(std::move(feature));
  }

  Estimator estimator(learned.data, rows);
  constexpr VariableId kTarget{0};
  IdVector<VariableId, Scope> parents(learned.data.size(), {kTarget});
  parents[kTarget].clear();
  if (structure == Structure::tan) add_tree(estimator, kTarget, parents);
  for (const VariableId id : ids(parents)) estimator.estimate(id, parents[id], smoothing);
  learned.network = estimator.builder().build();
  return learned;
}

Network fit_tables(const Network& network, const Dataset& data, const Rows& rows, double smoothing,
                   const Warn& warn) {
  if (network.families.empty())
    throw Error("only a Bayesian network's tables can be fitted, not a Markov network's");
  assert(data.size() == network.variables.size());
  Estimator estimator(data, rows);
  Scope kept;
  for (const Family& family : network.families) {
    if (estimator.can_inform(family)) {
      estimator.estimate(family.child, family.parents, smoothing);
    } else {
      keep(estimator.builder(), family);
      kept.push_back(family.child);
    }
  }
  if (!kept.empty()) {
    warn(fmt::format(
        "these tables stay as they were, since no row has the variable and all its parents: {}",
        fmt::join(names_of(network.variables, kept), ", ")));
  }
  return estimator.builder().build();
}

Split split_rows(Rows rows, double held_out_share, std::uint64_t seed) {
  Random random(seed);
  for (std::size_t left = rows.size(); left > 1; --left)
    std::swap(rows[left - 1], rows[random.below(left)]);
  const std::ptrdiff_t wanted = std::lround(held_out_share * static_cast<double>(rows.size()));
  const auto boundary =
      rows.begin() + std::max<std::ptrdiff_t>(0, std::min(wanted, std::ssize(rows) - 1));
  return {.training = {boundary, rows.end()}, .held_out = {rows.begin(), boundary}};
}

}  // namespace problp
