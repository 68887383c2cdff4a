#include "dsl/circuit/circuit.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

namespace problp {

std::string_view name_of(Operation operation) {
  return std::array{"constant", "indicator", "lookup",  "state", "add",  "multiply",
                    "max",      "divide",    "greater", "gate",  "merge"}
      .at(index(operation));
}

Circuit::Circuit(Parts parts) : parts_(std::move(parts)) {
  assert(outputs().size() == signature().labels.size());
  for (const NodeId id : ids(nodes())) {
    [[maybe_unused]] const Node& node = nodes()[id];
    assert(node.is_leaf() || (node.left() < id && node.right() < id));
  }
}

std::size_t Circuit::count(Operation operation) const {
  return static_cast<std::size_t>(std::ranges::count(nodes(), operation, &Node::operation));
}

}  // namespace problp
