#pragma once

#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/unpack.hpp>
#include <cstddef>
#include <type_traits>

#include "dsl/language/checks.h"
#include "dsl/language/variable.h"

// Expression templates for conditions: rain == "yes" && !(sprinkler == "on").
namespace problp::dsl::detail {

namespace hana = boost::hana;

// Its constructor is consteval, so a misspelt state does not compile even in run-time code.
template <typename Variable>
struct StateOf {
  // NOLINTNEXTLINE(google-explicit-constructor)
  consteval StateOf(const char* name) : state(state_named(Variable::kStaged, name)) {}

  std::size_t state;
};

template <typename Variable>
struct Is {
  static constexpr std::size_t kLength = 1;

  // Writes this condition's terms, and returns their end.
  template <typename Parents>
  constexpr Term* write(Term* out) const {
    static_assert(IsListed<Variable, Parents>,
                  "not a parent: a condition may name only the variables after the | in P()");
    *out = {Connective::is, kLength, kPositionIn<Variable, Parents>, state};
    return out + 1;
  }

  std::size_t state;
};

template <Connective kConnective, typename... Operands>
struct Compound {
  static constexpr std::size_t kLength = (1 + ... + Operands::kLength);

  template <typename Parents>
  constexpr Term* write(Term* out) const {
    *out++ = {kConnective, kLength, 0, 0};
    hana::unpack(operands, [&](const Operands&... each) {
      ((out = each.template write<Parents>(out)), ...);
    });
    return out;
  }

  hana::basic_tuple<Operands...> operands;
};

using Always = Compound<Connective::always>;

template <typename T>
inline constexpr bool kIsCondition = false;

template <typename Variable>
inline constexpr bool kIsCondition<Is<Variable>> = true;

template <Connective kConnective, typename... Operands>
inline constexpr bool kIsCondition<Compound<kConnective, Operands...>> = true;

template <typename T>
concept Condition = kIsCondition<T>;

template <Connective kConnective, Condition... Operands>
constexpr Compound<kConnective, Operands...> connect(const Operands&... operands) {
  return {hana::basic_tuple<Operands...>(operands...)};
}

constexpr auto operator!(const Condition auto& operand) {
  return connect<Connective::negation>(operand);
}

constexpr auto operator&&(const Condition auto& left, const Condition auto& right) {
  return connect<Connective::both>(left, right);
}

constexpr auto operator||(const Condition auto& left, const Condition auto& right) {
  return connect<Connective::either>(left, right);
}

template <AnyVariable Variable>
constexpr Is<Variable> operator==(Variable /*variable*/,
                                  std::type_identity_t<StateOf<Variable>> named) {
  return {named.state};
}

template <AnyVariable Variable>
constexpr auto operator!=(Variable /*variable*/, std::type_identity_t<StateOf<Variable>> named) {
  return !Is<Variable>{named.state};
}

}  // namespace problp::dsl::detail
