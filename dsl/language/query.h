#pragma once

#include <type_traits>

#include "dsl/language/condition.h"
#include "dsl/language/staged.h"
#include "dsl/language/variable.h"

// Queries and evidence whose variables and states the compiler has checked.
namespace problp::dsl {
namespace detail {

// A variable with something said about how it comes in.
template <typename Variable>
struct Described {
  using Key = typename Variable::Key;

  StagedInput staged = {Key::kText};
};

template <AnyVariable Variable>
constexpr Described<Variable> describe(Variable /*variable*/) {
  return {};
}

template <typename Variable>
constexpr Described<Variable> describe(Described<Variable> input) {
  return input;
}

template <typename Input>
concept AnyInput = requires { Input::Key::kText; };

template <typename... Variables>
struct Targets {};

template <QueryKind kKind, typename Targets, typename... Inputs>
struct CheckedQuery;

template <QueryKind kKind, typename... Variables, typename... Inputs>
struct CheckedQuery<kKind, Targets<Variables...>, Inputs...> {
  static_assert(are_distinct<typename Variables::Key...>(), "repeated target: name each once");
  static_assert(are_distinct<typename Inputs::Key...>(), "repeated input: name each once");
  static_assert(!(IsListed<typename Variables::Key, TypeIndex<typename Inputs::Key...>> || ...),
                "the target is also an input: take it out of given()");

  // A variable is always observed, unless it is wrapped in maybe().
  template <AnyInput... More>
  [[nodiscard]] constexpr auto given(More... more) const {
    CheckedQuery<kKind, Targets<Variables...>, Inputs..., More...> query{{}, options};
    StagedInput* out = query.inputs.items;
    for (const StagedInput& input : inputs.view()) *out++ = input;
    ((*out++ = describe(more).staged), ...);
    return query;
  }

  // Adds the output `confident`: whether the chosen state's posterior passes this.
  [[nodiscard]] constexpr CheckedQuery threshold(double probability) const {
    static_assert(kKind == QueryKind::classify, "only classify() has a threshold");
    return {inputs, {.has_threshold = true, .threshold = probability}};
  }

  // Adds the state of each variable that is not always observed.
  [[nodiscard]] constexpr CheckedQuery explain() const {
    static_assert(kKind == QueryKind::mpe, "only mpe() has an explanation");
    return {inputs, {.explain = true}};
  }

  // NOLINTNEXTLINE(google-explicit-constructor)
  operator Query() const {
    const Array<std::string_view, sizeof...(Variables)> targets{{Variables::Key::kText...}};
    return stage_query(kKind, targets.view(), inputs.view(), options);
  }

  Array<StagedInput, sizeof...(Inputs)> inputs = {};
  StagedOptions options = {};
};

template <QueryKind kKind, typename... Variables>
using QueryOf = CheckedQuery<kKind, Targets<Variables...>>;

}  // namespace detail

// Pr(e); or Pr(target = s, e) for each state s of each target.
template <detail::AnyVariable... Targets>
constexpr detail::QueryOf<QueryKind::marginal, Targets...> marginal(Targets... /*targets*/) {
  return {};
}

// Pr(target = s given e) for each state s of each target.
template <detail::AnyVariable First, detail::AnyVariable... More>
constexpr detail::QueryOf<QueryKind::conditional, First, More...> conditional(First /*target*/,
                                                                              More... /*more*/) {
  return {};
}

// The likeliest state of each target, given e.
template <detail::AnyVariable First, detail::AnyVariable... More>
constexpr detail::QueryOf<QueryKind::classify, First, More...> classify(First /*target*/,
                                                                        More... /*more*/) {
  return {};
}

// The probability of the most probable explanation of e.
constexpr detail::QueryOf<QueryKind::mpe> mpe() { return {}; }

// An input that may be missing.
constexpr auto maybe(detail::AnyInput auto input) {
  auto described = detail::describe(input);
  described.staged.optional = true;
  return described;
}

// An input whose port takes a signed integer n of this many bits, for the reading
// n * scale + offset. Its states are intervals.
constexpr auto raw(detail::AnyInput auto input, int bits, double scale, double offset = 0) {
  auto described = detail::describe(input);
  described.staged = {described.staged.name, described.staged.optional, true, bits, scale, offset};
  return described;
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
