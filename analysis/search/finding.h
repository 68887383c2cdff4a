#pragma once

#include <functional>
#include <optional>
#include <string>

#include "backends/numbers/datapath.h"
#include "backends/numbers/design.h"

namespace problp {

// What a search minimises the sum of.
using NodeCosts = std::function<IdVector<NodeId, double>(const Datapath&)>;
double total_cost(const NodeCosts& costs, const Datapath& datapath);

// What a device wants of a design.
struct Objective {
  NodeCosts costs;
  bool one_output_format = false;
};

// What a search ends with in one number system. It is only a proposal: prove() decides.
struct Finding {
  System system = System::fixed;
  std::optional<Datapath> datapath;
  Proof proof = Proof::analytic;  // the kind that it needs

  // Without a datapath: why not, the bits it would take, and the least bound that 64 bits allow.
  std::string reason = {};
  std::optional<int> needed_bits = std::nullopt;
  double least_bound = kInfinity;
};

Finding too_wide(System system, double least_bound);

}  // namespace problp
