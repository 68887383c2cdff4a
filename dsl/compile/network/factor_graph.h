#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "dsl/network/query.h"

namespace problp::compilation {

// How a variable enters the circuit.
enum class Treatment : std::uint8_t {
  summed,     // summed over (maximised, for mpe)
  indicated,  // the same, with each state multiplied by its indicator
  indexed,    // never summed over: its code selects the entries of lookups
  kept,       // the target: one output for each state
  dropped,    // in no factor
};

struct GraphVariable {
  Treatment treatment = Treatment::summed;
  std::vector<State> live;  // the states that factors have entries for
  std::optional<InputId> input;
  bool is_marked = false;  // a later pass looks for its indicators, so they must stay

  [[nodiscard]] std::size_t size() const { return live.size(); }
};

struct Factor {
  std::vector<VariableId> scope;
  std::vector<Probability> entries;  // the last variable fastest
  // Whether some evidence might make every term zero through this factor.
  bool can_refute = true;
};

// A query on a network, as a sum over a product of factors. Passes rewrite it in place.
struct FactorGraph {
  Signature signature;
  IdVector<VariableId, GraphVariable> variables;  // the model's, then those that gates add
  std::vector<Factor> factors;
  // A bound on the roundings between each term and its real value.
  double roundings = 0;

  [[nodiscard]] bool maximises() const { return signature.kind == QueryKind::mpe; }
  // If not, a conditional has an answer for every evidence.
  [[nodiscard]] bool can_be_refuted() const;
  // The positions of the factors that hold each variable.
  [[nodiscard]] IdVector<VariableId, std::vector<std::size_t>> occurrences() const;
  // How far apart in the entries the states of each variable of the scope are.
  [[nodiscard]] std::vector<std::size_t> strides(const Factor& factor) const;

  // A function from a variable to its size.
  [[nodiscard]] auto sizes() const {
    return [this](VariableId variable) { return variables[variable].size(); };
  }

  VariableId add_variable(std::size_t size);
};

// Every input starts as indicated.
FactorGraph factor_graph(const Network& network, const ResolvedQuery& query);

// If each row of the factor sums to 1 over its last variable, as closely as stored parameters can
// show: the roundings that taking those sums as exactly 1 costs.
std::optional<double> roundings_to_normalised(const FactorGraph& graph, const Factor& factor);

}  // namespace problp::compilation
