#include "dsl/language/staged.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "dsl/base/error.h"
#include "dsl/language/checks.h"
#include "dsl/network/builder.h"
#include "dsl/network/tables.h"

namespace problp::dsl::detail {
namespace {

using Scope = NetworkBuilder::Scope;
using Row = NetworkBuilder::Row;

struct Rule {
  std::span<const Term> condition;
  std::span<const double> row;

  [[nodiscard]] bool names(std::size_t parent) const {
    return std::ranges::any_of(condition, [&](const Term& term) {
      return term.connective == Connective::is && term.parent == parent;
    });
  }
};

// A gate's table over some of its parents: for each row, the one rule that holds there, if any.
struct Draw {
  Scope scope;
  std::vector<const Rule*> rules;

  // Causes that exclude each other, such as two states of one parent, share a table.
  bool absorb(const Draw& other) {
    if (scope != other.scope) return false;
    for (std::size_t row = 0; row < rules.size(); ++row) {
      if (rules[row] != nullptr && other.rules[row] != nullptr) return false;
    }
    std::ranges::transform(rules, other.rules, rules.begin(),
                           [](const Rule* a, const Rule* b) { return a != nullptr ? a : b; });
    return true;
  }
};

// Hands one family to the builder.
class FamilyStager {
 public:
  FamilyStager(NetworkBuilder& builder, const StagedFamily& family)
      : builder_(builder), family_(family), child_(find(family.child)) {
    for (const StagedVariable& parent : family.parents) parents_.push_back(find(parent));
    const std::size_t width = family.child.states.size();
    for (auto rest = family.conditions; !rest.empty(); rest = rest.subspan(rest[0].length)) {
      rules_.push_back(
          {rest.first(rest[0].length), family.rows.subspan(rules_.size() * width, width)});
    }
  }

  void stage() {
    switch (family_.form) {
      case FamilyForm::table:
        return builder_.table(child_, parents_, Row(family_.rows.begin(), family_.rows.end()));
      case FamilyForm::cases:
        return builder_.tabulate(child_, parents_, [&](auto states) { return first_case(states); });
      case FamilyForm::gate:
        return stage_gate();
    }
  }

 private:
  [[nodiscard]] VariableId find(const StagedVariable& variable) const {
    return builder_.find(std::string(variable.name));
  }

  // `scope` has every parent that the rule names.
  [[nodiscard]] bool holds(const Rule& rule, const Scope& scope,
                           std::span<const State> states) const {
    std::vector<std::size_t> chosen(parents_.size(), kOpenState);
    for (std::size_t i = 0; i < scope.size(); ++i) {
      chosen[std::ranges::find(parents_, scope[i]) - parents_.begin()] = index(states[i]);
    }
    return truth_of(rule.condition.data(), chosen.data()) == Truth::yes;
  }

  // The compiler has checked that there is one.
  [[nodiscard]] Row first_case(std::span<const State> states) const {
    const Rule& rule = *std::ranges::find_if(
        rules_, [&](const Rule& candidate) { return holds(candidate, parents_, states); });
    return {rule.row.begin(), rule.row.end()};
  }

  [[nodiscard]] Draw idle_draw(const Scope& scope) const {
    return {scope, std::vector<const Rule*>(builder_.table_size(scope))};
  }

  [[nodiscard]] Draw draw_of(const Rule& rule) const {
    Scope scope;
    for (std::size_t parent = 0; parent < parents_.size(); ++parent) {
      if (rule.names(parent)) scope.push_back(parents_[parent]);
    }
    Draw draw = idle_draw(scope);
    for (std::size_t row = 0; row < draw.rules.size(); ++row) {
      if (holds(rule, scope, states_at(builder_.variables(), scope, row))) draw.rules[row] = &rule;
    }
    return draw;
  }

  [[nodiscard]] std::vector<Draw> draws() const {
    std::vector<Draw> result;
    for (const Rule& rule : rules_) {
      Draw draw = draw_of(rule);
      if (std::ranges::none_of(result, [&](Draw& earlier) { return earlier.absorb(draw); })) {
        result.push_back(std::move(draw));
      }
    }
    // A parent that no cause names is a parent still.
    for (std::size_t parent = 0; parent < parents_.size(); ++parent) {
      if (std::ranges::none_of(rules_, [&](const Rule& rule) { return rule.names(parent); })) {
        result.push_back(idle_draw({parents_[parent]}));
      }
    }
    return result;
  }

  void stage_gate() {
    Row weakest(family_.child.states.size());
    weakest[family_.weakest_first.front()] = 1;
    std::vector<NetworkBuilder::Cause> causes;
    for (const Draw& draw : draws()) {
      Row entries;
      for (const Rule* rule : draw.rules) {
        const std::span<const double> row = rule != nullptr ? rule->row : weakest;
        entries.insert(entries.end(), row.begin(), row.end());
      }
      causes.push_back({draw.scope, std::move(entries)});
    }
    std::vector<State> ranking(weakest.size());
    std::ranges::transform(family_.weakest_first, ranking.begin(), id_at<State>);
    builder_.noisy_max(child_, std::move(ranking), std::move(causes));
  }

  NetworkBuilder& builder_;
  const StagedFamily& family_;
  VariableId child_;
  Scope parents_;
  std::vector<Rule> rules_;
};

}  // namespace

void the_model_is_wrong(const char* why) { throw Error(why); }

Network stage_network(std::span<const StagedFamily> families) {
  NetworkBuilder builder;
  for (const StagedFamily& family : families) {
    const auto& [name, states] = family.child;
    builder.variable(std::string(name), std::vector<std::string>(states.begin(), states.end()));
  }
  for (const StagedFamily& family : families) FamilyStager(builder, family).stage();
  return builder.build();
}

Model stage_model(std::span<const StagedFamily> families) { return stage_network(families); }

Query stage_query(QueryKind kind, std::span<const std::string_view> targets,
                  std::span<const StagedInput> inputs, StagedOptions options) {
  Query query{.kind = kind, .explain = options.explain};
  if (!targets.empty()) {
    query.target = targets.front();
    query.targets = {targets.begin() + 1, targets.end()};
  }
  if (options.has_threshold) query.threshold = options.threshold;
  for (const StagedInput& input : inputs) {
    (input.optional ? query.optional : query.observe).emplace_back(input.name);
    if (input.is_raw)
      query.raw.push_back({std::string(input.name), input.bits, input.scale, input.offset});
  }
  return query;
}

NamedEvidence stage_evidence(std::span<const StagedObservation> observations) {
  NamedEvidence evidence;
  for (const auto& [variable, state] : observations) evidence.emplace_back(variable, state);
  return evidence;
}

}  // namespace problp::dsl::detail
