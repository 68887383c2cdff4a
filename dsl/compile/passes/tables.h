#pragma once

#include <vector>

#include "dsl/circuit/builder.h"

// Any leaf as a table, and arithmetic on tables.
namespace problp::compilation {

using Scope = std::vector<InputId>;  // ascending

Scope united(const Scope& a, const Scope& b);
// A double, since a union of scopes can have more rows than an integer holds.
double row_count(const Scope& scope, const Signature& signature);

Scope scope_of(const CircuitBuilder& builder, NodeId leaf);
Lookup table_of(const CircuitBuilder& builder, NodeId leaf);

// The operator applied row by row, with one rounding.
Lookup combine(Operation operation, const Lookup& a, const Lookup& b, const Signature& signature);

// 1 where the table is not 0.
Lookup support_of(Lookup table);

}  // namespace problp::compilation
