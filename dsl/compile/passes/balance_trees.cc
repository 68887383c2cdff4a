#include "dsl/compile/passes/passes.h"
#include "dsl/compile/passes/trees.h"

namespace problp::compilation {

Circuit balance_trees(const Circuit& circuit) {
  return rebuild_trees(circuit, [](CircuitBuilder&, Operation, std::vector<Tree>&) {});
}

}  // namespace problp::compilation
