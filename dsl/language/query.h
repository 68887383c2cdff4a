#pragma once

#include <type_traits>

#include "dsl/language/condition.h"
#include "dsl/language/staged.h"
#include "dsl/language/variable.h"

// Queries and evidence whose variables and states the compiler has checked.
namespace problp::dsl {
namespace detail {

struct NoTarget {
  using Key = void;
  static constexpr StagedVariable kStaged{};
};

template <typename Variable>
struct Maybe {
  using Key = typename Variable::Key;
};

template <typename Input>
concept AnyInput = requires { Input::Key::kText; };

template <QueryKind kKind, typename Target, typename... Inputs>
struct CheckedQuery {
  static_assert(are_distinct<typename Inputs::Key...>(), "repeated input: name each once");
  static_assert(!IsListed<typename Target::Key, TypeIndex<typename Inputs::Key...>>,
                "the target is also an input: take it out of given()");

  // A variable is always observed, unless it is wrapped in maybe().
  template <AnyInput... More>
  [[nodiscard]] constexpr auto given(More... /*inputs*/) const {
    return CheckedQuery<kKind, Target, Inputs..., More...>{};
  }

  // NOLINTNEXTLINE(google-explicit-constructor)
  operator Query() const {
    const Array<StagedInput, sizeof...(Inputs)> inputs{
        {StagedInput{Inputs::Key::kText, !AnyVariable<Inputs>}...}};
    return stage_query(kKind, Target::kStaged.name, inputs.view());
  }
};

}  // namespace detail

// Pr(e).
constexpr detail::CheckedQuery<QueryKind::marginal, detail::NoTarget> marginal() { return {}; }

// Pr(target = s, e) for each state s.
template <detail::AnyVariable Target>
constexpr detail::CheckedQuery<QueryKind::marginal, Target> marginal(Target /*target*/) {
  return {};
}

// Pr(target = s given e) for each state s.
template <detail::AnyVariable Target>
constexpr detail::CheckedQuery<QueryKind::conditional, Target> conditional(Target /*target*/) {
  return {};
}

// The probability of the most probable explanation of e.
constexpr detail::CheckedQuery<QueryKind::mpe, detail::NoTarget> mpe() { return {}; }

// An input that may be missing.
template <detail::AnyVariable Variable>
constexpr detail::Maybe<Variable> maybe(Variable /*variable*/) {
  return {};
}

// evidence(grass == "wet", sprinkler == "off")
template <typename... Variables>
NamedEvidence evidence(detail::Is<Variables>... observations) {
  static_assert(detail::are_distinct<typename Variables::Key...>(),
                "repeated evidence: give each variable one state");
  const detail::Array<detail::StagedObservation, sizeof...(Variables)> staged{
      {detail::StagedObservation{Variables::Key::kText,
                                 Variables::kStateNames.items[observations.state]}...}};
  return detail::stage_evidence(staged.view());
}

}  // namespace problp::dsl
