#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string_view>

#include "dsl/language/staged.h"

// The checks that depend on values, which static_assert cannot see. They run while the compiler
// evaluates the network.
namespace problp::dsl::detail {

// Throws Error. It is not constexpr, so reaching it stops the compiler.
[[noreturn]] void the_model_is_wrong(const char* why);

// Compilers quote this call, and so the reason. Keep each reason on its call's line.
constexpr void require(bool holds, const char* why) {
  if (!holds) the_model_is_wrong(why);
}

constexpr std::size_t state_named(const StagedVariable& variable, std::string_view name) {
  std::size_t state = 0;
  while (state < variable.states.size() && variable.states[state] != name) ++state;
  require(state < variable.states.size(), "unknown state: use one that the variable declares");
  return state;
}

// The slack lets a row of decimals that is exactly 0.0001 off pass.
inline constexpr double kRowTolerance = 0.0001 + 1e-12;

// Writes a row of the child's table at `out`, which holds zeros.
constexpr void write_row(const StagedVariable& child, std::span<const double> row, double* out) {
  const bool fits = row.size() == child.states.size();
  require(fits, "wrong shape: a row needs one entry for each state of the child");
  double sum = 0;
  for (const double *entry = row.data(), *end = entry + row.size(); entry != end; ++entry) {
    if (*entry < 0) require(false, "negative entry: a probability is 0 or more");
    sum += * out++ = *entry;
  }
  const bool is_one = sum >= 1 - kRowTolerance && sum <= 1 + kRowTolerance;
  require(is_one, "a row does not sum to 1: it must be within 0.0001");
}

constexpr void write_certainty(const StagedVariable& child, std::string_view certain, double* out) {
  out[state_named(child, certain)] = 1;
}

// A noisy-or's row: the stronger of two ranked states has this probability.
constexpr void write_strength(double strength, const std::size_t* ranking, double* out) {
  require(strength >= 0, "negative entry: a probability is 0 or more");
  require(strength <= 1, "a cause or leak is too strong: a probability is at most 1");
  out[ranking[0]] = 1 - strength;
  out[ranking[1]] = strength;
}

constexpr void write_ranking(const StagedVariable& child, std::span<const std::string_view> names,
                             std::size_t* ranking) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    ranking[i] = state_named(child, names[i]);
    for (std::size_t earlier = 0; earlier < i; ++earlier) {
      require(ranking[earlier] != ranking[i], "wrong ranking: weakest_first names a state twice");
    }
  }
}

// Ordered so that `both` is the minimum and `either` the maximum.
enum class Truth : std::uint8_t { no, open, yes };

inline constexpr std::size_t kOpenState = std::numeric_limits<std::size_t>::max();

// `states` has a state, or kOpenState, for each parent.
constexpr Truth truth_of(const Term* term, const std::size_t* states) {
  if (term->connective == Connective::always) return Truth::yes;
  if (term->connective == Connective::is) {
    if (states[term->parent] == kOpenState) return Truth::open;
    return states[term->parent] == term->state ? Truth::yes : Truth::no;
  }
  const Truth left = truth_of(term + 1, states);
  if (term->connective == Connective::negation) {
    if (left == Truth::open) return left;
    return left == Truth::yes ? Truth::no : Truth::yes;
  }
  const bool both = term->connective == Connective::both;
  if (left == (both ? Truth::no : Truth::yes)) return left;
  const Truth right = truth_of(term + 1 + term[1].length, states);
  return (right < left) == both ? right : left;
}

// Whether some condition holds however the open states are chosen. It branches only on parents
// that an undecided condition names, so it visits far fewer choices than the table has rows.
constexpr bool covers(std::span<const Term> conditions, std::span<const StagedVariable> parents,
                      std::size_t* states) {
  const Term* undecided = nullptr;
  for (const Term *term = conditions.data(), *end = term + conditions.size(); term != end;
       term += term->length) {
    const Truth truth = truth_of(term, states);
    if (truth == Truth::yes) return true;
    if (truth == Truth::open && undecided == nullptr) undecided = term;
  }
  if (undecided == nullptr) return false;
  while (undecided->connective != Connective::is || states[undecided->parent] != kOpenState) {
    ++undecided;
  }
  const std::size_t parent = undecided->parent;
  bool covered = true;
  for (std::size_t state = 0; covered && state < parents[parent].states.size(); ++state) {
    states[parent] = state;
    covered = covers(conditions, parents, states);
  }
  states[parent] = kOpenState;
  return covered;
}

}  // namespace problp::dsl::detail
