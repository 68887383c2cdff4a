#pragma once

#include <boost/hana/basic_tuple.hpp>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "dsl/language/condition.h"

// What may stand to the right of `P(...) =`, other than a table. family.h gives it its meaning.
namespace problp::dsl {
namespace detail {

template <typename T>
concept StateName = std::convertible_to<const T&, std::string_view>;

template <typename T, std::size_t kSize>
constexpr Array<T, kSize> copy_of(const T (&items)[kSize]) {
  Array<T, kSize> copy;
  for (std::size_t i = 0; i < kSize; ++i) copy.items[i] = items[i];
  return copy;
}

enum class Word : std::uint8_t { when, otherwise, cause, leak, effect, weakest_first };

// The value is a probability, a row, a state's name or a list of names.
template <Word kItsWord, typename ItsCondition, typename Value>
struct Clause {
  static constexpr Word kWord = kItsWord;
  static constexpr std::size_t kRows = kWord != Word::effect && kWord != Word::weakest_first;
  static constexpr std::size_t kTerms = kRows * ItsCondition::kLength;

  ItsCondition condition;
  Value value;
};

// The left side of a clause. Assigning to it makes the clause.
template <Word kWord, typename ItsCondition = Always>
class Subject {
 public:
  constexpr explicit Subject(const ItsCondition& condition) : condition_(condition) {}

  constexpr auto operator=(double probability) const { return clause(probability); }

  constexpr auto operator=(const StateName auto& state) const {
    return clause(std::string_view(state));
  }

  template <std::size_t kWidth>
  constexpr auto operator=(const double (&row)[kWidth]) const {
    return clause(copy_of(row));
  }

  template <std::size_t kWidth>
    requires(kWord == Word::weakest_first)
  constexpr auto operator=(const std::string_view (&states)[kWidth]) const {
    return clause(copy_of(states));
  }

 private:
  template <typename Value>
  [[nodiscard]] constexpr Clause<kWord, ItsCondition, Value> clause(const Value& value) const {
    return {condition_, value};
  }

  ItsCondition condition_;
};

template <Word kWord, typename... Clauses>
inline constexpr std::size_t kCountOf = total({(Clauses::kWord == kWord)...});

enum class ListKind : std::uint8_t { cases, noisy_or, noisy_max };

template <ListKind kKind, typename... Clauses>
struct ClauseList {
  hana::basic_tuple<Clauses...> clauses;
};

template <ListKind kKind, Word kRanking, typename... Clauses>
constexpr ClauseList<kKind, Clauses...> gate(const Clauses&... clauses) {
  constexpr std::size_t kLeaks = kCountOf<Word::leak, Clauses...>;
  constexpr std::size_t kCauses = kCountOf<Word::cause, Clauses...>;
  constexpr std::size_t kRankings = kCountOf<kRanking, Clauses...>;
  static_assert(kLeaks + kCauses + kRankings == sizeof...(Clauses),
                "wrong word: a gate takes cause() and leak, then effect in a noisy_or or "
                "weakest_first in a noisy_max");
  static_assert(kLeaks + kCauses > 0, "empty gate: give it a cause() or a leak");
  static_assert(kRankings <= 1, "repeated word: a gate has one effect or weakest_first");
  return {hana::basic_tuple<Clauses...>(clauses...)};
}

}  // namespace detail

// when(rain == "yes") = {0.1, 0.9}, or = "wet" for certainty.
template <detail::Condition Condition>
constexpr auto when(const Condition& condition) {
  return detail::Subject<detail::Word::when, Condition>(condition);
}

inline constexpr detail::Subject<detail::Word::otherwise> otherwise{{}};

// Each row of the table is that of the first case that holds there.
template <typename... Clauses>
constexpr detail::ClauseList<detail::ListKind::cases, Clauses...> cases(const Clauses&... clauses) {
  using detail::Word;
  constexpr Word kWords[] = {Word::when, Clauses::kWord...};
  constexpr std::size_t kWhens = detail::kCountOf<Word::when, Clauses...>;
  static_assert(kWhens + (kWords[sizeof...(Clauses)] == Word::otherwise) == sizeof...(Clauses),
                "wrong word: cases() takes when() clauses, then at most one otherwise");
  return {boost::hana::basic_tuple<Clauses...>(clauses...)};
}

// cause(rain == "yes") = 0.5 in a noisy_or; = a row or a state's name in a noisy_max.
template <detail::Condition Condition>
constexpr auto cause(const Condition& condition) {
  return detail::Subject<detail::Word::cause, Condition>(condition);
}

// A cause that always holds.
inline constexpr detail::Subject<detail::Word::leak> leak{{}};
// effect = "yes": the state that a noisy_or sets, if not the child's last.
inline constexpr detail::Subject<detail::Word::effect> effect{{}};
// weakest_first = {"none", "mild", "high"}: a noisy_max's ranking, if not the declared order.
inline constexpr detail::Subject<detail::Word::weakest_first> weakest_first{{}};

// Each cause that holds sets the effect with its probability, independently.
constexpr auto noisy_or(const auto&... clauses) {
  return detail::gate<detail::ListKind::noisy_or, detail::Word::effect>(clauses...);
}

// Each cause that holds draws a state from its row, independently; the child takes the strongest.
constexpr auto noisy_max(const auto&... clauses) {
  return detail::gate<detail::ListKind::noisy_max, detail::Word::weakest_first>(clauses...);
}

}  // namespace problp::dsl
