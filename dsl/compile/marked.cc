#include "dsl/compile/marked.h"

#include <set>

#include "dsl/circuit/traverse.h"

namespace problp::compilation {
namespace {

struct ReachesMarks {
  using Value = bool;

  static Value constant(Probability /*value*/) { return false; }
  static Value lookup(const Lookup& /*table*/) { return false; }
  [[nodiscard]] Value indicator(const Input& input, State /*state*/) const {
    return marked.contains(input.variable);
  }
  static Value add(Value a, Value b) { return a || b; }
  static Value multiply(Value a, Value b) { return a || b; }
  static Value max(Value a, Value b) { return a || b; }

  std::set<VariableId> marked;
};

}  // namespace

ResolvedQuery marked_query(const ResolvedQuery& query, std::span<const VariableId> marked,
                           const Variables& variables) {
  Signature signature;
  signature.kind = query.signature.kind == QueryKind::mpe ? QueryKind::mpe : QueryKind::marginal;
  signature.inputs = query.signature.inputs;
  signature.labels = probability_labels({});
  std::set<VariableId> inputs;
  for (const Input& input : signature.inputs) inputs.insert(input.variable);
  for (const VariableId id : marked) {
    if (inputs.contains(id)) continue;
    signature.inputs.push_back({.id = id_at<InputId>(signature.inputs.size()),
                                .variable = id,
                                .name = variables[id].name,
                                .states = variables[id].states,
                                .optional = true});
  }
  return {.signature = std::move(signature), .targets = {}};
}

IdVector<NodeId, bool> reaches_marks(const Circuit& marked, std::span<const VariableId> variables) {
  return traverse(marked, ReachesMarks{{variables.begin(), variables.end()}});
}

}  // namespace problp::compilation
