#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>

#include "tests/support/random_network.h"

// RapidCheck over random problems, behind a header that is cheap to include:
//
//   CHECK(counterexample({.kind = QueryKind::mpe}, [](const Problem& problem) {
//     require(..., "what went wrong");
//   }) == "");
namespace problp::testing {

struct Trials {
  QueryKind kind = QueryKind::marginal;
  int count = 100;
  std::uint64_t seed = 1;
  std::size_t most_variables = kMostRandomVariables;
};

// A property fails by throwing.
inline void require(bool holds, const std::string& otherwise) {
  if (!holds) throw std::logic_error(otherwise);
}

// Empty if the property holds in every trial; else the failure, and the problem after shrinking.
std::string counterexample(const Trials& trials,
                           const std::function<void(const Problem&)>& property);

}  // namespace problp::testing
