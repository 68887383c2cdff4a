#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dsl/circuit/signature.h"
#include "dsl/network/model.h"

namespace problp {

// A question by name. The lists hold variables, "@leaves" or "@all"; if both are empty, every
// variable but the target is optional.
struct Query {
  QueryKind kind = QueryKind::marginal;
  std::optional<std::string> target = std::nullopt;
  std::vector<std::string> observe = {};
  std::vector<std::string> optional = {};
};

// A query checked against a model.
struct ResolvedQuery {
  Signature signature;
  std::optional<VariableId> target;
};

// A variable named outright in one list is left out of the other's "@" groups.
ResolvedQuery resolve(const Model& model, const Query& query);

}  // namespace problp
