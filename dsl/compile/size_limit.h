#pragma once

#include <cstddef>
#include <string_view>

#include "dsl/compile/compile.h"

namespace problp::compilation {

// The nodes that are not leaves.
std::size_t operator_count(const Circuit& circuit);

bool fits(double operations, const CompileLimits& limits);

// Throws the Error for a query that needs "about", or "at least", this many operations.
[[noreturn]] void refuse_size(std::string_view qualifier, double operations,
                              const CompileLimits& limits);

}  // namespace problp::compilation
