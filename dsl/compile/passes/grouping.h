#pragma once

#include <cstddef>
#include <map>
#include <set>

#include "dsl/compile/passes/tables.h"

namespace problp::compilation {

// For each scope (none is empty), the number of the lookup that it should join. A scope always
// joins one that includes it; beyond that, a group's union has at most `merge_rows` rows. Groups
// are numbered from the one with the widest member down.
std::map<Scope, std::size_t> group_scopes(const std::set<Scope>& scopes, const Signature& signature,
                                          std::size_t merge_rows);

}  // namespace problp::compilation
