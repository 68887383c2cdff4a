#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "dsl/circuit/builder.h"

// A circuit seen as trees of one associative operator, each with any number of operands.
namespace problp::compilation {

using Operands = std::vector<NodeId>;

// How often each node is a root, or an operand of a node that the roots need.
IdVector<NodeId, std::uint32_t> use_counts(const Circuit& circuit, const Operands& roots);

// The factors of each output. A score is taken apart through all its multiplies, shared or not, so
// that the scores can be compared; any other output is its own only factor.
std::vector<Operands> factors_of_outputs(const Circuit& circuit);

bool is_always_zero(const Circuit& circuit, NodeId id);

Operands renamed(const Operands& nodes, const IdVector<NodeId, NodeId>& names);

// The operands of one tree, already copied.
struct Tree {
  Operands own;     // used by this tree alone
  Operands shared;  // used elsewhere too
};

// May replace some operands of the trees by fewer, with one rounding for each leaf that it saves.
// It is given either one tree or all the outputs' products.
using Regroup = std::function<void(CircuitBuilder&, Operation, std::vector<Tree>&)>;

// Copies a circuit tree by tree, joining the shallowest operands first. Only a node with one use
// dissolves into the tree above it, so below the outputs' products no sharing is lost.
Circuit rebuild_trees(const Circuit& circuit, const Regroup& regroup);

}  // namespace problp::compilation
