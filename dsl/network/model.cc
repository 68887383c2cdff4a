#include "dsl/network/model.h"

#include <algorithm>
#include <memory>
#include <utility>

namespace problp {

Model::Model(Network network) {
  auto shared = std::make_shared<const Network>(std::move(network));
  network_ = shared.get();
  owner_ = std::move(shared);
}

Model::Model(ImportedCircuit circuit) {
  auto shared = std::make_shared<const ImportedCircuit>(std::move(circuit));
  imported_ = shared.get();
  owner_ = std::move(shared);
}

const Variables& Model::variables() const {
  return network_ != nullptr ? network_->variables : imported_->variables;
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

std::optional<std::vector<VariableId>> Model::roots() const {
  if (imported() != nullptr) return imported()->roots;
  if (network()->families.empty()) return std::nullopt;
  std::vector<VariableId> roots;
  for (const Family& family : network()->families) {
    if (family.parents.empty()) roots.push_back(family.child);
  }
  std::ranges::sort(roots);
  return roots;
}

}  // namespace problp
