#include "backends/batch/flat_program.h"

#include <algorithm>
#include <map>

#include "dsl/base/error.h"

namespace problp::batch {
namespace {

constexpr Place kNowhere = kInPool - 1;

class Flattener {
 public:
  Flattener(FlatProgram& program, Storage storage)
      : program_(program), circuit_(*program.circuit), uses_left_(circuit_.size(), 0) {
    for (const NodeId id : ids(uses_left_)) {
      if (storage == Storage::kept) ++uses_left_[id];
      if (circuit_[id].is_leaf()) continue;
      ++uses_left_[circuit_[id].left()];
      ++uses_left_[circuit_[id].right()];
    }
    for (const NodeId id : circuit_.outputs()) ++uses_left_[id];
    for (const NodeId id : circuit_.guards()) ++uses_left_[id];
  }

  // A leaf waits for its first use.
  void run() {
    for (const NodeId id : ids(uses_left_)) {
      const Node& node = circuit_[id];
      if (node.is_leaf()) continue;
      const Place left = place(node.left());
      const Place right = place(node.right());
      for (const NodeId operand : {node.left(), node.right()}) {
        if (--uses_left_[operand] == 0 && place(operand) < kInPool) free_.push_back(place(operand));
      }
      add_step(id, node.operation, left, right);
    }
    for (const NodeId id : ids(uses_left_)) place(id);
  }

 private:
  Place place(NodeId id) {
    if (program_.places[id] != kNowhere) return program_.places[id];
    const Node& node = circuit_[id];
    if (node.is_constant()) return program_.places[id] = kInPool + take_from_pool(1).start;
    if (node.operation == Operation::indicator) {
      const Input& input = circuit_.input(node);
      return add_leaf(id, {input.id}, input.code_count());
    }
    return add_leaf(id, circuit_.lookup(node).inputs, circuit_.lookup(node).entries.size());
  }

  Place add_leaf(NodeId id, const std::vector<InputId>& inputs, std::size_t rows) {
    program_.tables.push_back(take_from_pool(rows));
    return add_step(id, Operation::lookup, selector(inputs),
                    static_cast<Place>(program_.tables.size() - 1));
  }

  Place add_step(NodeId id, Operation operation, Place left, Place right) {
    if (free_.empty()) free_.push_back(static_cast<Place>(program_.slot_count++));
    program_.steps.push_back({operation, free_.back(), left, right});
    program_.nodes.push_back(id);
    free_.pop_back();
    return program_.places[id] = program_.steps.back().result;
  }

  Place selector(const std::vector<InputId>& inputs) {
    if (inputs.size() == 1) return static_cast<Place>(inputs.front());
    const auto next = static_cast<Place>(circuit_.signature().inputs.size() + selectors_.size());
    const auto [found, is_new] = selectors_.try_emplace(inputs, next);
    if (is_new) program_.scopes.push_back(inputs);
    return found->second;
  }

  PoolTable take_from_pool(std::size_t rows) {
    const PoolTable table{static_cast<std::uint32_t>(program_.pool_size),
                          static_cast<std::uint32_t>(rows)};
    program_.pool_size += rows;
    if (program_.pool_size >= kNowhere) {
      throw Error("the circuit's tables pass 2^31 entries; name fewer inputs");
    }
    return table;
  }

  FlatProgram& program_;
  const Circuit& circuit_;
  IdVector<NodeId, std::uint32_t> uses_left_;
  std::vector<Place> free_;
  std::map<std::vector<InputId>, Place> selectors_;
};

}  // namespace

FlatProgram::FlatProgram(const Circuit& source, Storage storage)
    : circuit(&source), places(source.size(), kNowhere) {
  steps.reserve(source.size());
  nodes.reserve(source.size());
  Flattener(*this, storage).run();
}

std::size_t FlatProgram::lanes_within(std::size_t bytes, std::size_t bytes_per_value,
                                      std::size_t most) const {
  const std::size_t lanes = bytes / bytes_per_value / (slot_count + 1);
  return std::clamp(lanes - lanes % kLaneMultiple, kLaneMultiple, most);
}

}  // namespace problp::batch
