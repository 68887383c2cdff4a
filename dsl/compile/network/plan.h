#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "dsl/base/random.h"
#include "dsl/compile/network/estimate.h"

namespace problp::compilation {

// A binary tree over the operands: which tables are multiplied first. Each variable is summed out
// as soon as all the tables that hold it have met. Every elimination order gives such a tree, but
// a tree also says how to multiply the tables within one elimination.
class ContractionPlan {
 public:
  struct Step {
    std::array<std::size_t, 2> operands{};
    Estimate result;
  };

  ContractionPlan(const Estimator& estimator, const std::vector<VariableId>& order);

  // Simulated annealing by tree rotations. At first a rotation may raise the cost of its two steps
  // by a factor of up to 1 + heat; by the last sweep, not at all.
  void anneal(std::size_t sweeps, double heat, Random& random);

  // The operands are steps 0 to n - 1. These are the others, each after those that it uses.
  [[nodiscard]] std::vector<std::size_t> schedule() const;
  [[nodiscard]] const Step& operator[](std::size_t step) const { return steps_[step]; }
  [[nodiscard]] std::size_t size() const { return steps_.size(); }
  [[nodiscard]] std::size_t root() const { return steps_.size() - 1; }
  [[nodiscard]] double total(double Estimate::* figure) const;

 private:
  [[nodiscard]] bool is_operand(std::size_t step) const {
    return step < estimator_->operands().size();
  }
  std::size_t join_smallest_first(const std::vector<std::size_t>& tables);
  void refresh(std::size_t step);
  void try_rotation(std::size_t step, double heat, Random& random);

  const Estimator* estimator_;
  std::vector<Step> steps_;
  Estimate trial_inner_;
  Estimate trial_outer_;
};

}  // namespace problp::compilation
