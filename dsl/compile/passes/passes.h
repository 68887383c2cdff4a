#pragma once

#include <cstddef>

#include "dsl/compile/compile.h"

// The passes over a circuit, each in the file of its name. None changes an answer by more than it
// adds to the staging roundings, and none changes which values are zero.
//
// Between scores_of() and normalise() a conditional's outputs are *scores*: in proportion to its
// answers, and all zero (or with a guard at zero) where the evidence is impossible.
namespace problp::compilation {

// Whether all the scores can be zero where no guard is.
enum class Scores : bool { never_vanish, can_vanish };

// Flattens each tree of one operator and rebuilds it with the least depth.
Circuit balance_trees(const Circuit& circuit);

// The same, but first joins a tree's leaves into lookups: those whose inputs are nested always, and
// others up to `merge_rows` rows. A tree that becomes one leaf can join the tree above, so whole
// sub-circuits of few inputs collapse. All the scores' leaves are grouped in the same way.
Circuit merge_lookups(const Circuit& circuit, std::size_t merge_rows);

// Makes exactly 1 of the sums of probabilities that rounding has left next to it.
Circuit snap_to_one(const Circuit& circuit);

// Takes out the factors that all the scores share. Where one can be zero, a guard tests for that.
Circuit cancel_common_factors(const Circuit& scores, Scores vanishing);

// Divides each row of all the lookups on the same inputs by one number, if every term of every
// score has equally many factors from those lookups.
Circuit scale_rows(const Circuit& scores, RowScale scale);

// Divides each score by the sum of its target's, which becomes a guard if it can be zero. Scores
// that are leaves, and would merge, give one lookup for each answer instead.
Circuit normalise(const Circuit& scores, Scores vanishing, std::size_t merge_rows);

// In place of that, picks each target's largest score in a tournament, and compares it with the
// threshold times their sum. Scores that would merge give tables of the decisions instead.
Circuit classify(const Circuit& scores, const Signature& signature, Scores vanishing,
                 std::size_t merge_rows);

// Undoes a normalise(), or a classify() that has contests.
struct Unnormalised {
  Circuit scores;
  Scores vanishing;
};
Unnormalised scores_of(const Circuit& concluded);
Signature signature_of_scores(Signature signature);

}  // namespace problp::compilation
