#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "backends/numbers/design.h"
#include "tools/firmware/host.h"

// Designs that no search would choose, to reach every corner of the emitter.
namespace problp::testing {

struct Case {
  std::string name;
  Design design;
  std::vector<Evidence> rows;
};

// Some of each operator, each between two lookups of its own, with random precisions, biases and
// roundings. With `narrow` formats the lookups hold every code; else they hold the extreme ones
// too.
Case operator_case(System system, bool narrow, std::uint64_t seed);

// A random network and query, in a system, shape and precisions that the seed picks.
Case network_case(std::uint64_t seed);

// A naive Bayes classifier in log, whose scores become accumulators.
Case classifier_case(std::uint64_t seed);

// At most `count` valid rows, then for each input one row with its code out of range.
std::vector<Evidence> rows_to_try(const Signature& signature, std::size_t count,
                                  std::uint64_t seed);

}  // namespace problp::testing
