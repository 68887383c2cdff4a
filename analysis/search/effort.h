#pragma once

#include "backends/bounds/trial.h"

namespace problp {

// Work is counted in operations, never in seconds, so that every machine makes the same design. An
// operation is one node on one evidence in the batch simulator; other work is priced in those.
struct Allowance {
  static Allowance of(Effort effort);

  // Whether a proof by exhaustion is within these limits.
  bool can_exhaust(TrialPlan& plan) const;

  // One proof by exhaustion, and one of a query with few evidences.
  double proof;
  double proof_of_few;
  // For each number system.
  double shapes;
  double descent;
  double exhaustion;
  // For the winner.
  double witness;
};

class Budget {
 public:
  explicit Budget(double work) : left_(work) {}
  void spend(double work) { left_ -= work; }
  [[nodiscard]] double left() const { return left_; }
  [[nodiscard]] bool covers(double work) const { return work <= left_; }

 private:
  double left_;
};

}  // namespace problp
