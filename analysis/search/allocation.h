#pragma once

#include "analysis/search/workbench.h"

// Shares precision out among nodes. Minimising the sum of cost * bits, subject to a sum of
// weight * 2^-bits, gives each node log2(weight / cost) bits plus one level for all.
namespace problp {

struct Allocation {
  Plan plan;                        // all but the bits
  IdVector<NodeId, double> shifts;  // a node has floor(level + shift) bits
  double level = 0;
};

// The cheapest proposal that met the tolerance so far, and how it came about. It keeps no datapath:
// a large one takes much memory, and its plan makes it again.
struct Incumbent {
  std::optional<Proposal> proposal;
  Allocation allocation;
  double least_bound = kInfinity;  // of all that were tried

  [[nodiscard]] double cost() const { return proposal ? proposal->cost : kInfinity; }
};

// Finds the least level that meets the tolerance, and offers what it finds to `best`. Gives that
// level's datapath, and leaves the level in `allocation`.
std::optional<Datapath> find_level(Workbench& bench, Allocation& allocation, Proof proof,
                                   Budget& budget, Incumbent& best);

enum class Look : bool {
  glance,  // enough to tell shapes apart: one precision for all nodes, then each by its sensitivity
  full,    // also rebalances those, and tries each degree of a log add, as far as the budget goes
};
Incumbent allocate(Workbench& bench, System system, Look look, Budget& budget);

}  // namespace problp
