#pragma once

#include <optional>
#include <vector>

#include "dsl/circuit/circuit.h"

namespace problp {

// A denominator that is the sum of its quotients' numerators, taken apart. In a quotient only the
// differences between those scores' errors matter, and they separate factor by factor.
struct Normaliser {
  struct Score {
    NodeId node{};
    std::vector<NodeId> adds;  // on its way into the denominator
    // The score is a product. Both lists are sorted, and repeat what the product repeats.
    std::vector<NodeId> multiplies;
    std::vector<NodeId> other_factors;  // than lookups
  };
  // The factors that are lookups over one set of inputs: one evidence gives them all the same row.
  struct Feature {
    std::size_t rows = 0;
    std::vector<std::vector<NodeId>> lookups;  // for each score
  };
  struct Quotient {
    NodeId node{};
    std::size_t score = 0;
  };

  std::vector<Score> scores;
  std::vector<Feature> features;
  std::vector<Quotient> quotients;
  // Set for a classifier's scores, which have no quotients; every one but a constant 0 is here.
  std::optional<std::size_t> contest;
  std::size_t comparisons = 0;  // to compare every pair of scores
};

// Leaves out any whose pairs of scores would take too long to compare.
std::vector<Normaliser> find_normalisers(const Circuit& circuit);

}  // namespace problp
