#pragma once

#include <optional>
#include <span>
#include <vector>

#include "dsl/compile/passes/passes.h"
#include "dsl/compile/passes/trees.h"

// What the last passes need to know of each target's scores.
namespace problp::compilation {

struct TargetScores {
  Operands scores;          // one for each state
  bool can_vanish = false;  // all at once, where no guard is zero
  bool fits_table = false;  // they are leaves, and would merge
};

std::vector<TargetScores> scores_by_target(const Circuit& scores, Scores vanishing,
                                           std::size_t merge_rows);

// Of scores that are leaves. All the tables have the same inputs.
struct PosteriorTables {
  PosteriorTables(const CircuitBuilder& builder, const Operands& scores);

  Lookup sum;
  std::vector<Lookup> posteriors;
};

// Of those that are not always zero. For a verbatim builder, so that the sum keeps every score as
// an operand, even two that are constants.
NodeId sum_of_scores(CircuitBuilder& builder, Operands scores);

}  // namespace problp::compilation
