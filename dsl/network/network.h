#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "dsl/base/id.h"

namespace problp {

struct Variable {
  std::string name;
  std::vector<std::string> states;

  bool operator==(const Variable&) const = default;
};

using Variables = IdVector<VariableId, Variable>;

// A non-negative number for each choice of states, the last variable of the scope fastest.
struct Table {
  std::vector<VariableId> scope;
  std::vector<double> entries;

  bool operator==(const Table&) const = default;
};

// How a child depends on its parents. Each table's scope is some of the parents, then the child.
// With one table this is a conditional probability table. With more it is a noisy-MAX gate: each
// table draws a state independently, and the child takes the strongest.
struct Family {
  VariableId child{};
  std::vector<VariableId> parents;
  std::vector<Table> tables;
  std::vector<State> weakest_first;  // for a gate

  [[nodiscard]] bool is_gate() const { return tables.size() > 1; }

  bool operator==(const Family&) const = default;
};

// A stored entry is within this many roundings of the model's real, normalised parameter.
inline constexpr int kRoundingsPerParameter = 8;

// A valid model: the product of its families and potentials. NetworkBuilder makes one.
struct Network {
  Variables variables;
  // Directed: a family for each variable, in the variables' order, with no cycle. Else empty.
  IdVector<VariableId, Family> families;
  // Undirected: tables with no child, as written.
  std::vector<Table> potentials;

  bool operator==(const Network&) const = default;
};

}  // namespace problp
