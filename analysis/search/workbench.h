#pragma once

#include <cstdint>
#include <deque>

#include "analysis/search/finding.h"
#include "backends/bounds/analytic.h"
#include "backends/bounds/trial.h"
#include "backends/numbers/fit.h"

namespace problp {

// Effort is counted in nodes visited, never in seconds, so that every machine makes one design.
class Budget {
 public:
  explicit Budget(double work) : left_(work) {}
  void spend(double work) { left_ -= work; }
  [[nodiscard]] bool covers(double work) const { return work <= left_; }

 private:
  double left_;
};

struct Proposal {
  Plan plan;
  Datapath datapath;
  double cost = kInfinity;
  double bound = kInfinity;
  Proof proof = Proof::analytic;
};

// Whether a proof by exhaustion is within the stated limits.
bool can_exhaust(const Circuit& circuit, Cones& cones);

// Builds, prices and judges plans for one circuit, and keeps what all of them share.
class Workbench {
 public:
  Workbench(Circuit circuit, Tolerance tolerance, Objective objective);

  [[nodiscard]] const Circuit& circuit() const { return *circuit_; }
  [[nodiscard]] const CircuitFacts& facts() const { return facts_; }
  [[nodiscard]] Tolerance tolerance() const { return tolerance_; }
  [[nodiscard]] const NodeCosts& costs() const { return objective_.costs; }
  [[nodiscard]] bool meets(const Proposal& proposal) const {
    return proposal.bound <= tolerance_.limit;
  }

  // Nothing if some node needs more than 64 bits.
  [[nodiscard]] std::optional<Datapath> build(Plan plan) const;
  // Nothing if it cannot be built. A plan that costs `cost_to_beat` or more is not judged.
  std::optional<Proposal> evaluate(Plan plan, Proof proof, Budget& budget,
                                   double cost_to_beat = kInfinity);

  // What one evaluation takes from a budget, at the most.
  double work(Proof proof);
  bool can_exhaust() { return problp::can_exhaust(*circuit_, cones()); }

 private:
  Cones& cones();
  double exhaustive_bound(const Datapath& datapath, Budget& budget);

  std::shared_ptr<const Circuit> circuit_;
  CircuitFacts facts_;
  Tolerance tolerance_;
  Objective objective_;
  double analysis_work_ = 0;
  std::optional<Cones> cones_;
  // Evidence that sank earlier proposals, which sinks most new ones without a whole run.
  std::deque<std::pair<Evidence, Answer>> hard_cases_;
};

}  // namespace problp
