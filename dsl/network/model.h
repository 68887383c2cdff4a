#pragma once

#include <any>
#include <optional>
#include <vector>

#include "dsl/circuit/circuit.h"
#include "dsl/network/network.h"

namespace problp {

// A circuit that another tool compiled or learned, node for node.
struct ImportedCircuit {
  Variables variables;
  // Computes Pr(e), with variable i as optional input i. Indicators, constants, adds, multiplies.
  Circuit circuit;
  std::optional<std::vector<VariableId>> leaves;  // if a network came with it
  bool deterministic = false;  // known to be: then max in place of add gives the true MPE
  std::optional<std::vector<VariableId>> roots = std::nullopt;  // as the leaves
};

// Anything that can be queried. Cheap to copy.
class Model {
 public:
  Model(Network network);          // NOLINT(google-explicit-constructor): a network is a model
  Model(ImportedCircuit circuit);  // NOLINT(google-explicit-constructor): and so is a circuit

  [[nodiscard]] const Variables& variables() const;
  // The variables with no child; none for a model with no directed structure.
  [[nodiscard]] std::optional<std::vector<VariableId>> leaves() const;
  // Likewise those with no parent.
  [[nodiscard]] std::optional<std::vector<VariableId>> roots() const;

  // One of these is null.
  [[nodiscard]] const Network* network() const { return network_; }
  [[nodiscard]] const ImportedCircuit* imported() const { return imported_; }

 private:
  std::any owner_;  // a shared_ptr, whose header would slow every file that includes problp.h
  const Network* network_ = nullptr;
  const ImportedCircuit* imported_ = nullptr;
};

}  // namespace problp
