#pragma once

#include <cstdint>
#include <vector>

#include "dsl/compile/network/operands.h"

namespace problp::compilation {

// What a table of nodes would be like, and cost, without making it.
struct Estimate {
  struct Open {
    VariableId variable;
    std::uint32_t operands;  // how many of the operands that hold it have been multiplied in
  };

  std::vector<Open> scope;  // ascending
  double entries = 1;
  double density = 1;  // the share of the entries that are not zero
  double ones = 0;     // the share of those that are 1
  // The inputs of the entries if they all fold to constants or lookups; else null.
  const std::vector<InputId>* inputs = nullptr;

  // Of the step that makes the table from two others.
  double work = 0;  // operations to work out, whether they fold or not: time and memory
  double cost = 0;  // operations left in the circuit
};

class Estimator {
 public:
  // With `merges_lookups`, an operator on lookups of nested inputs counts as folding.
  Estimator(const FactorGraph& graph, const std::vector<NodeTable>& operands,
            const CircuitBuilder& builder, bool merges_lookups);
  Estimator(const Estimator&) = delete;
  Estimator& operator=(const Estimator&) = delete;

  [[nodiscard]] const std::vector<Estimate>& operands() const { return operands_; }

  // The product of two tables, summed over the variables that no other table holds. It writes into
  // `result` to reuse its storage: the search calls this millions of times.
  void join(const Estimate& a, const Estimate& b, Estimate& result) const;

 private:
  IdVector<VariableId, double> sizes_;
  IdVector<VariableId, std::uint32_t> holders_;
  std::vector<std::vector<InputId>> inputs_;
  std::vector<Estimate> operands_;
};

}  // namespace problp::compilation
