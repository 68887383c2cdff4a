#pragma once

#include <span>
#include <string>
#include <vector>

#include "backends/c/layout.h"
#include "backends/c/operators.h"

namespace problp::c {

// Operators that differ only in their ranges and biases share one routine, wide enough for all.
struct SharedRoutines {
  SharedRoutines(const Layout& layout, std::span<const NodeId> operators);

  std::vector<Routine> routines;
  std::vector<std::size_t> users;
  IdVector<NodeId, std::uint32_t> routine_of;
};

// Those routines as C functions.
class Functions {
 public:
  Functions(const Layout& layout, std::span<const NodeId> operators, Source& source);

  // A node's value from its operands', each at the bias that it is held in.
  Term call(Block& block, NodeId id, const Term& left, const Term& right) const;

 private:
  const Layout& layout_;
  SharedRoutines shared_;
  std::vector<std::string> names_;
  std::vector<Cost> call_costs_;
};

// Defines one routine as a function of this name, and returns what each call costs.
Cost define_routine(Source& source, std::string_view name, const Routine& routine,
                    const Table* coefficients, bool has_one_user);

}  // namespace problp::c
