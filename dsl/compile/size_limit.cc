#include "dsl/compile/size_limit.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "dsl/base/error.h"

namespace problp::compilation {
namespace {

// Node identifiers have 32 bits, and leaves need some of them.
constexpr std::uint64_t kHighestLimit = 2'000'000'000;

std::uint64_t limit_of(const CompileLimits& limits) {
  return std::min(limits.max_operations, kHighestLimit);
}

}  // namespace

std::size_t operator_count(const Circuit& circuit) {
  return circuit.size() -
         static_cast<std::size_t>(std::ranges::count_if(circuit.nodes(), &Node::is_leaf));
}

bool fits(double operations, const CompileLimits& limits) {
  return operations <= static_cast<double>(limit_of(limits));
}

void refuse_size(std::string_view qualifier, double operations, const CompileLimits& limits) {
  throw Error(fmt::format(
      "this query needs {} {:.3g} operations, and the limit is {}; observe more variables "
      "(--observe), which cuts the network, name fewer optional ones, or raise the limit with "
      "--max-operations (to {} at most)",
      qualifier, operations, limit_of(limits), kHighestLimit));
}

}  // namespace problp::compilation
