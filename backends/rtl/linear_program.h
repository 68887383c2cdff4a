#pragma once

#include <cstdint>
#include <vector>

namespace problp::rtl {

// Whole numbers x that minimise the sum of weight[i] * x[i], under limits on their differences.
struct DifferenceProgram {
  // x[later] - x[earlier] >= gap
  struct Constraint {
    int earlier = 0;
    int later = 0;
    int gap = 0;
  };

  int add_variable() {
    weights.push_back(0);
    return static_cast<int>(weights.size()) - 1;
  }

  std::vector<std::int64_t> weights;  // they sum to 0, since only differences are priced
  std::vector<Constraint> constraints;
};

// An optimum with x[0] = 0. The program must have one.
std::vector<int> solve(DifferenceProgram program);

}  // namespace problp::rtl
