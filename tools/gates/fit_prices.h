#pragma once

#include <span>

#include "backends/energy/prices.h"
#include "tools/gates/measure.h"

namespace problp::gates {

struct Observation {
  PerTerm counts;
  Energy measured;
};

// The prices, none negative, with the least sum of squared relative errors. The flip-flops' prices
// come first, from what is measured in them alone.
EnergyPrices fit_prices(std::span<const Observation> observations);

}  // namespace problp::gates
