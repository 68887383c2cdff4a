#include "tests/support/random_network.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "dsl/base/random.h"
#include "dsl/network/builder.h"

namespace problp::testing {
namespace {

using Row = NetworkBuilder::Row;
using Scope = NetworkBuilder::Scope;

enum class Style : std::uint8_t { plain, zeros, tiny, certain, equal_rows, round, mixed, gate };
enum class Form : std::uint8_t { directed, children_first, undirected };
enum class Inputs : std::uint8_t { by_role, leaves, all_observed, by_default };

constexpr std::size_t kMostParents = 3;

template <typename T, std::size_t N>
T pick(std::uint64_t choice, const std::array<T, N>& options) {
  return options.at(choice % N);
}

Style style_of(const Recipe::Variable& variable) {
  using enum Style;
  return pick(variable.style, std::array{plain, plain, plain, zeros, tiny, certain, equal_rows,
                                         round, mixed, gate});
}

std::size_t states_of(const Recipe::Variable& variable) {
  return pick(variable.states, std::array<std::size_t, 10>{2, 2, 2, 2, 2, 3, 3, 3, 4, 1});
}

double random_weight(Style style, Random& random) {
  if (style == Style::zeros && random.below(2) == 0) return 0;
  if (style == Style::tiny && random.below(2) == 0) {
    return pick(random.below(4), std::array{1e-4, 1e-9, 1e-30, 1e-200});
  }
  if (style == Style::round) return static_cast<double>(1 + random.below(2));
  return style == Style::certain ? 0 : 0.02 + random.uniform();
}

std::vector<double> random_rows(std::size_t count, std::size_t states, Style style,
                                Random& random) {
  std::vector<double> entries;
  Row row(states);
  for (std::size_t made = 0; made < count; ++made) {
    if (made == 0 || style != Style::equal_rows || random.below(4) == 0) {
      const Style own = style >= Style::mixed ? id_at<Style>(random.below(6)) : style;
      for (double& weight : row) weight = random_weight(own, random);
      if (std::ranges::max(row) == 0) row[random.below(states)] = 1;
    }
    entries.insert(entries.end(), row.begin(), row.end());
  }
  return entries;
}

void add_gate(NetworkBuilder& builder, VariableId child, const Scope& parents, Random& random) {
  const std::size_t states = builder.variables()[child].states.size();
  std::vector<State> weakest_first;
  for (const State state : Ids<State>(states)) {
    const auto place = static_cast<std::ptrdiff_t>(random.below(weakest_first.size() + 1));
    weakest_first.insert(weakest_first.begin() + place, state);
  }
  std::vector<NetworkBuilder::Cause> causes = {{{}, random_rows(1, states, Style::mixed, random)}};
  for (const VariableId parent : parents) {
    causes.push_back(
        {{parent}, random_rows(builder.table_size({parent}), states, Style::mixed, random)});
  }
  builder.noisy_max(child, std::move(weakest_first), std::move(causes));
}

Network make_network(const std::vector<Recipe::Variable>& variables, Form form) {
  const std::size_t count = variables.size();
  const auto listed = [&](std::size_t at) {
    return form == Form::children_first ? count - 1 - at : at;
  };
  NetworkBuilder builder(RowPolicy::normalize);
  for (std::size_t at = 0; at < count; ++at) {
    builder.numbered_variable(fmt::format("V{}", at), states_of(variables[listed(at)]));
  }
  for (std::size_t at = 0; at < count; ++at) {
    const Recipe::Variable& variable = variables[at];
    const auto child = id_at<VariableId>(listed(at));
    Scope scope;
    for (std::size_t back = 1; back <= std::min<std::size_t>(at, 8); ++back) {
      if ((variable.parents >> (back - 1) & 1U) != 0 && scope.size() < kMostParents) {
        scope.push_back(id_at<VariableId>(listed(at - back)));
      }
    }
    Random random(variable.seed + 256 * at);
    std::vector<double> entries =
        random_rows(builder.table_size(scope), states_of(variable), style_of(variable), random);
    if (form == Form::undirected) {
      scope.push_back(child);
      builder.potential(std::move(scope), std::move(entries));
    } else if (style_of(variable) == Style::gate && !scope.empty()) {
      add_gate(builder, child, scope, random);
    } else {
      builder.table(child, std::move(scope), std::move(entries));
    }
  }
  return builder.build();
}

void choose_inputs(const Recipe& recipe, Problem& problem) {
  using enum Inputs;
  Query& query = problem.query;
  const Inputs inputs = pick(recipe.inputs, std::array{by_role, by_role, by_role, by_role, by_role,
                                                       leaves, leaves, all_observed, by_default});
  if (inputs == all_observed) {
    query.observe = {"@all"};
  } else if (inputs == leaves && problem.network.potentials.empty()) {
    query.optional = {"@leaves"};
  } else if (inputs != by_default) {
    for (std::size_t at = 0; at < recipe.variables.size(); ++at) {
      const std::string& name = problem.network.variables.at(at).name;
      const int role = recipe.variables[at].role % 3;
      if (role != 0 && name != query.target) {
        (role == 1 ? query.observe : query.optional).push_back(name);
      }
    }
  }
}

std::string to_string(const Table& table) {
  std::vector<std::size_t> scope;
  scope.reserve(table.scope.size());
  for (const VariableId variable : table.scope) scope.push_back(index(variable));
  return fmt::format("  (V{}): {}\n", fmt::join(scope, ", V"), fmt::join(table.entries, " "));
}

}  // namespace

Problem make_problem(const Recipe& recipe, QueryKind kind) {
  using enum Form;
  std::vector<Recipe::Variable> variables = recipe.variables;
  if (variables.empty()) variables.emplace_back();
  const Form form = pick(recipe.form, std::array{directed, directed, directed, directed, directed,
                                                 children_first, children_first, undirected});
  Problem problem{.network = make_network(variables, form), .query = {.kind = kind}};
  if (kind == QueryKind::conditional || (kind == QueryKind::marginal && recipe.target % 2 == 1)) {
    problem.query.target = fmt::format("V{}", recipe.target / 2U % variables.size());
  }
  choose_inputs(recipe, problem);
  return problem;
}

Problem random_problem(std::uint64_t seed, QueryKind kind, std::size_t most_variables) {
  Random random(seed);
  const auto byte = [&] { return static_cast<std::uint8_t>(random.below(256)); };
  Recipe recipe{.variables = {}, .form = byte(), .inputs = byte(), .target = byte()};
  const std::size_t count = 1 + random.below(most_variables);
  recipe.variables.resize(std::max(count, 1 + random.below(most_variables)));
  for (Recipe::Variable& variable : recipe.variables) {
    variable = {byte(), byte(), byte(), byte(), byte()};
  }
  return make_problem(recipe, kind);
}

Network random_network(std::uint64_t seed, std::size_t most_variables) {
  return random_problem(seed, QueryKind::marginal, most_variables).network;
}

std::vector<Evidence> every_evidence(const Signature& signature) {
  std::vector<Evidence> all(1);
  for (const Input& input : signature.inputs) {
    std::vector<Evidence> longer;
    for (const Evidence& start : all) {
      for (InputCode code = 0; code < input.code_count(); ++code) {
        longer.push_back(start);
        longer.back().push_back(code);
      }
    }
    all = std::move(longer);
  }
  return all;
}

std::string to_string(const Problem& problem) {
  const Query& query = problem.query;
  std::string text = fmt::format(
      "{}, target {}, observe [{}], optional [{}], more targets [{}], threshold {}\n",
      name_of(query.kind), query.target.value_or("none"), fmt::join(query.observe, ","),
      fmt::join(query.optional, ","), fmt::join(query.targets, ","), query.threshold.value_or(0));
  for (const Table& potential : problem.network.potentials) text += to_string(potential);
  for (const Family& family : problem.network.families) {
    for (const Table& table : family.tables) text += to_string(table);
  }
  return text;
}

}  // namespace problp::testing
