#pragma once

#include <vector>

#include "backends/bounds/normaliser.h"
#include "backends/bounds/ratio_error.h"
#include "backends/numbers/design.h"

namespace problp {

// One row's part of score k's error minus score j's; empty if the row makes either score zero.
inline Interval row_difference(const Normaliser::Feature& feature, std::size_t row, std::size_t k,
                               std::size_t j, const RatioErrors& errors) {
  Interval difference;
  for (const NodeId id : feature.lookups[k]) difference = difference + errors[id].rows[row];
  for (const NodeId id : feature.lookups[j]) difference = difference - errors[id].rows[row];
  return difference;
}

// In log2, for each score, on every evidence where it is positive.
struct ScoreErrors {
  std::vector<Interval> odds;   // its error minus that of any other positive score
  std::vector<Interval> share;  // its error minus that of the sum
  Interval any_summing;         // what the sum's adds do to any score
};

// Nothing if a score may round to zero: it then has no ratio to cancel.
std::optional<ScoreErrors> compare_scores(const Normaliser& normaliser, const RatioErrors& errors);

// A bound for each of the normaliser's quotients, from the differences between its scores' errors.
std::vector<double> quotient_bounds(const Normaliser& normaliser, const RatioErrors& errors,
                                    ErrorKind kind);

// The most that a probability moves when its odds are multiplied by 2^odds_shift, and it is then
// multiplied by 2^scale. With no scale this is tanh(odds_shift * ln(2) / 4).
double probability_shift(Interval odds_shift, Interval scale);

}  // namespace problp
