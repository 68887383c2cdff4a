#include "dsl/network/model.h"

#include <utility>

namespace problp {

Model::Model(Network network) : body_(std::make_shared<Body>(std::move(network))) {}

Model::Model(ImportedCircuit circuit) : body_(std::make_shared<Body>(std::move(circuit))) {}

const Variables& Model::variables() const {
  return std::visit([](const auto& body) -> const Variables& { return body.variables; }, *body_);
}

std::optional<std::vector<VariableId>> Model::leaves() const {
  if (imported() != nullptr) return imported()->leaves;
  if (network()->families.empty()) return std::nullopt;
  IdVector<VariableId, bool> has_child(variables().size(), false);
  for (const Family& family : network()->families) {
    for (const VariableId parent : family.parents) has_child[parent] = true;
  }
  std::vector<VariableId> leaves;
  for (const VariableId variable : ids(variables())) {
    if (!has_child[variable]) leaves.push_back(variable);
  }
  return leaves;
}

}  // namespace problp
