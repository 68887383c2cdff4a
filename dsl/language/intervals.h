#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "dsl/language/variable.h"

// Variables whose states are intervals, named at compile time as dsl/network/intervals.h reads
// them.
namespace problp::dsl {
namespace detail {

struct IntervalText {
  static constexpr int kMostPlaces = 18;

  constexpr void add(const char* more) {
    while (*more != 0) letters[size++] = *more++;
  }

  // The shortest decimal that reads back as this double. False if it needs over 15 digits.
  constexpr bool add(double value) {
    if (value < 0) add("-");
    const double size_of_value = value < 0 ? -value : value;
    double power = 1;
    for (int places = 0; places <= kMostPlaces && size_of_value * power < 1e15; ++places) {
      auto digits = static_cast<std::uint64_t>(size_of_value * power);
      if (static_cast<double>(digits) / power != size_of_value) ++digits;
      if (static_cast<double>(digits) / power == size_of_value) {
        add(digits, places);
        return true;
      }
      power *= 10;
    }
    return false;
  }

  constexpr void add(std::uint64_t digits, int places) {
    if (digits >= 10 || places > 0) add(digits / 10, places - 1);
    if (places == 1) add(".");
    letters[size++] = static_cast<char>('0' + digits % 10);
  }

  char letters[64] = {};
  std::size_t size = 0;
  bool is_exact = true;
};

template <auto... kCuts>
struct Cuts {
  static constexpr std::size_t kCount = sizeof...(kCuts);
  static constexpr Array<double, kCount> kValues{{static_cast<double>(kCuts)...}};

  static constexpr bool ascend() {
    for (std::size_t i = 1; i < kCount; ++i) {
      if (!(kValues.items[i - 1] < kValues.items[i])) return false;
    }
    return true;
  }

  static constexpr IntervalText text_of(std::size_t state) {
    IntervalText text;
    text.add(state == 0 ? "(-inf" : "(");
    if (state > 0) text.is_exact = text.add(kValues.items[state - 1]);
    text.add(state == kCount ? "-inf)" : "-");
    if (state == kCount) return text;
    text.is_exact = text.add(kValues.items[state]) && text.is_exact;
    text.add("]");
    return text;
  }

  template <std::size_t kState>
  static constexpr auto name_of() {
    constexpr IntervalText kText = text_of(kState);
    static_assert(kText.is_exact, "long cut: write each as a double of at most 15 digits");
    char letters[kText.size + 1] = {};
    for (std::size_t i = 0; i < kText.size; ++i) letters[i] = kText.letters[i];
    return Name(letters);
  }
};

template <Name kName, typename AllCuts, std::size_t... kStates>
constexpr auto cut_variable(std::index_sequence<kStates...> /*states*/) {
  static_assert(AllCuts::ascend(), "cuts out of order: list them from the lowest up, each once");
  return Var<kName, AllCuts::template name_of<kStates>()...>{};
}

}  // namespace detail

// intervals<"Heat", -5, 20.5> has the states "(-inf--5]", "(-5-20.5]" and "(20.5-inf)".
template <detail::Name kName, auto... kCuts>
inline constexpr auto intervals = detail::cut_variable<kName, detail::Cuts<kCuts...>>(
    std::make_index_sequence<sizeof...(kCuts) + 1>());

}  // namespace problp::dsl
