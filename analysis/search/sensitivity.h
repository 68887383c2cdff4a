#pragma once

#include "analysis/search/workbench.h"

namespace problp {

// Estimates how much each node's rounding adds to the bound: about 2^(weight - precision).
class Sensitivity {
 public:
  Sensitivity(const Workbench& bench, System system);

  [[nodiscard]] IdVector<NodeId, double> log2_weights() const;

  // A sum's relative error is its worse operand's, so the two should be equally wrong. This moves
  // weight towards the worse one in `datapath`; false if there is nothing to move.
  bool rebalance(const Datapath& datapath);

 private:
  [[nodiscard]] IdVector<NodeId, Real> influence() const;
  [[nodiscard]] std::pair<Real, Real> operand_factors(NodeId id) const;
  [[nodiscard]] Real rounding_size(NodeId id) const;

  const Circuit& circuit_;
  const ExactRanges& ranges_;
  System system_;
  bool follows_ratios_;                  // else absolute errors
  IdVector<NodeId, double> left_share_;  // of an add's or a max's weight
};

}  // namespace problp
