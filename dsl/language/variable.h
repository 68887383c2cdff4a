#pragma once

#include <cstddef>
#include <string_view>

#include "dsl/language/staged.h"
#include "dsl/language/type_index.h"

namespace problp::dsl {
namespace detail {

// A string literal as a template argument.
template <std::size_t kSize>
struct Name {
  // NOLINTNEXTLINE(google-explicit-constructor)
  constexpr Name(const char (&literal)[kSize]) {
    for (std::size_t i = 0; i < kSize; ++i) text[i] = literal[i];
  }

  char text[kSize] = {};
};

template <Name kName>
struct Named {
  static_assert(sizeof(kName.text) > 1, "empty name: every variable and state needs a name");
  static constexpr Name kCopy = kName;
  static constexpr std::string_view kText{kCopy.text, sizeof(kCopy.text) - 1};
};

template <Name kName, Name... kStates>
struct Var {
  static_assert(sizeof...(kStates) > 0, "no states: list them after the variable's name");
  static_assert(are_distinct<Named<kStates>...>(), "repeated state: give each its own name");

  using Key = Named<kName>;
  static constexpr std::size_t kWidth = sizeof...(kStates);
  static constexpr Array<std::string_view, kWidth> kStateNames{{Named<kStates>::kText...}};
  static constexpr StagedVariable kStaged{Key::kText, kStateNames.view()};
};

template <typename T>
inline constexpr bool kIsVar = false;

template <Name kName, Name... kStates>
inline constexpr bool kIsVar<Var<kName, kStates...>> = true;

template <typename T>
concept AnyVariable = kIsVar<T>;

}  // namespace detail

// constexpr auto rain = variable<"Rain", "no", "yes">;
template <detail::Name kName, detail::Name... kStates>
inline constexpr detail::Var<kName, kStates...> variable{};

}  // namespace problp::dsl
