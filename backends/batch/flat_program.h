#pragma once

#include <cstdint>
#include <vector>

#include "dsl/circuit/circuit.h"

// A circuit as a list of steps, each of which fills one slot for many evidences, or *lanes*.
namespace problp::batch {

// Lanes come in multiples of the widest vector, so that no result depends on the instruction set.
inline constexpr std::size_t kLaneMultiple = 16;
inline constexpr std::size_t kMostLanes = 512;

// Whole vectors are loaded from a table, past its end.
inline constexpr std::size_t kPoolPadding = 2 * kLaneMultiple;

enum class Storage : std::uint8_t {
  reused,  // a slot is freed at its value's last use, which keeps the work in the cache
  kept,    // every node has its own, so that a part can be computed again
};

// A slot's number; or, with kInPool added, the place of a constant in the pool.
using Place = std::uint32_t;
inline constexpr Place kInPool = Place{1} << 31U;

struct Step {
  Operation operation = Operation::add;
  Place result = 0;
  // A leaf has its selector and its table's number here. An indicator is a lookup.
  Place left = 0;
  Place right = 0;
};

// A stretch of the pool, which holds the leaves' values.
struct PoolTable {
  std::uint32_t start = 0;
  std::uint32_t rows = 0;
};

struct FlatProgram {
  // The circuit must outlive it.
  FlatProgram(const Circuit& source, Storage storage);

  // Lays the leaves' values out. `values_of` gives them in the order of leaf_values().
  template <typename T, typename ValuesOf>
  std::vector<T> pool(ValuesOf values_of) const;

  // As many lanes as keep the slots within this many bytes, up to `most`.
  [[nodiscard]] std::size_t lanes_within(std::size_t bytes, std::size_t bytes_per_value,
                                         std::size_t most) const;

  const Circuit* circuit;
  std::vector<Step> steps;
  std::vector<NodeId> nodes;  // of the steps
  IdVector<NodeId, Place> places;
  std::size_t slot_count = 0;
  // A selector is a row number. The first are the inputs; then come these sets of inputs.
  std::vector<std::vector<InputId>> scopes;
  std::vector<PoolTable> tables;
  std::size_t pool_size = 0;
};

template <typename T, typename ValuesOf>
std::vector<T> FlatProgram::pool(ValuesOf values_of) const {
  std::vector<T> values(pool_size + kPoolPadding);
  for (const NodeId id : ids(places)) {
    if (places[id] >= kInPool) values[places[id] - kInPool] = static_cast<T>(values_of(id).front());
  }
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (steps[i].operation != Operation::lookup) continue;
    const auto [start, rows] = tables[steps[i].right];
    const Node& node = (*circuit)[nodes[i]];
    const auto& own = values_of(nodes[i]);
    for (std::uint32_t row = 0; row < rows; ++row) {
      const bool is_table = node.operation == Operation::lookup;
      const bool is_on = !is_table && circuit->input(node).allows(row, Circuit::state(node));
      values[start + row] = static_cast<T>(own[is_table ? row : is_on ? 1 : 0]);
    }
  }
  return values;
}

}  // namespace problp::batch
