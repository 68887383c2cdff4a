#pragma once

#include <string>
#include <vector>

#include "backends/numbers/design.h"

namespace problp::gates {

struct Specimen {
  std::string name;
  Design design;
  std::vector<Evidence> evidences;  // drawn from its model
};

// Small seeded designs of every system, query and method, to fit energy prices on. Their formats
// come from no search, so they do not depend on the prices in use. They promise no bound.
std::vector<Specimen> calibration_specimens();

}  // namespace problp::gates
