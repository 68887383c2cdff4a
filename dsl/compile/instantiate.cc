#include "dsl/compile/instantiate.h"

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "dsl/circuit/builder.h"
#include "dsl/circuit/traverse.h"
#include "dsl/compile/roundings.h"
#include "dsl/compile/size_limit.h"

namespace problp::compilation {
namespace {

// Copies the source into a builder any number of times; the copies share their leaves.
class Copier {
 public:
  using Value = NodeId;

  Copier(const Circuit& source, const ResolvedQuery& query, CircuitBuilder& builder)
      : source_(source), query_(query), builder_(builder), leaves_(source.size()) {
    assert(query.targets.size() <= 1);
    if (!query.targets.empty()) target_ = query.targets.front();
    for (const Input& input : query.signature.inputs) inputs_.emplace(input.variable, input.id);
  }

  // Pr(target = state, e), or with no state Pr(e).
  NodeId copy(std::optional<State> state) {
    state_ = state;
    return traverse(source_, *this)[source_.outputs().front()];
  }

  std::vector<NodeId> copy_each_output() {
    if (!target_) return {copy(std::nullopt)};
    std::vector<NodeId> outputs;
    for (const State state : Ids<State>(query_.signature.labels.size())) {
      outputs.push_back(copy(state));
    }
    return outputs;
  }

  Value constant(NodeId id, Probability value) {
    std::optional<NodeId>& leaf = leaves_[id];
    if (!leaf) leaf = builder_.constant(value);
    return *leaf;
  }

  Value indicator(NodeId id, const Input& input, State state) {
    if (input.variable == target_ && state != state_.value_or(state)) {
      return builder_.constant(0);
    }
    const auto own = inputs_.find(input.variable);
    if (own == inputs_.end()) return constant(id, 1);
    std::optional<NodeId>& leaf = leaves_[id];
    if (!leaf) leaf = builder_.indicator(own->second, state);
    return *leaf;
  }

  Value add(Value a, Value b) {
    return query_.signature.kind == QueryKind::mpe ? max(a, b) : builder_.add(a, b);
  }
  Value multiply(Value a, Value b) { return builder_.multiply(a, b); }
  Value max(Value a, Value b) { return builder_.max(a, b); }

 private:
  const Circuit& source_;
  const ResolvedQuery& query_;
  CircuitBuilder& builder_;
  std::map<VariableId, InputId> inputs_;
  IdVector<NodeId, std::optional<NodeId>> leaves_;
  std::optional<VariableId> target_;
  std::optional<State> state_;
};

// Which numbers of the target's indicators occur in a node's terms.
struct TargetCounts {
  struct Value {
    bool none = false;
    bool one = false;
    bool more = false;
    [[nodiscard]] bool any() const { return none || one || more; }
  };

  static Value constant(Probability value) { return {.none = !value.is_zero()}; }
  [[nodiscard]] Value indicator(const Input& input, State /*state*/) const {
    return {.none = input.variable != target, .one = input.variable == target};
  }
  static Value add(Value a, Value b) {
    return {a.none || b.none, a.one || b.one, a.more || b.more};
  }
  static Value multiply(Value a, Value b) {
    return {a.none && b.none, (a.one && b.none) || (a.none && b.one),
            (a.one && b.one) || (a.more && b.any()) || (a.any() && b.more)};
  }

  VariableId target;
};

void check_size(const Circuit& source, std::size_t copies, const CompileLimits& limits) {
  const auto operations = static_cast<double>(operator_count(source) * copies);
  if (!fits(operations, limits)) refuse_size("about", operations, limits);
}

}  // namespace

bool sums_out(const Circuit& source, VariableId target) {
  const auto counts = traverse(source, TargetCounts{target})[source.outputs().front()];
  return !counts.none && !counts.more;
}

std::size_t verbatim_copies(const Signature& signature) {
  return signature.labels.size() + (signature.kind == QueryKind::conditional ? 1 : 0);
}

Circuit instantiate_verbatim(const Circuit& source, const ResolvedQuery& query,
                             const CompileLimits& limits) {
  const Signature& signature = query.signature;
  check_size(source, verbatim_copies(signature), limits);
  CircuitBuilder builder(signature, CircuitBuilder::Mode::verbatim);
  Copier copier(source, query, builder);
  std::vector<NodeId> outputs = copier.copy_each_output();
  std::vector<NodeId> guards;
  if (signature.kind == QueryKind::conditional) {
    guards = {sums_out(source, query.targets.front()) ? copier.copy(std::nullopt)
                                                      : builder.sum(outputs)};
    for (NodeId& output : outputs) output = builder.divide(output, guards.front());
  }
  return std::move(builder).finish(std::move(outputs), std::move(guards),
                                   roundings_in_answer(signature, source.staging_roundings()));
}

Circuit instantiate_simplified(const Circuit& source, const ResolvedQuery& query,
                               const CompileLimits& limits) {
  check_size(source, query.signature.labels.size(), limits);
  CircuitBuilder builder(query.signature);
  std::vector<NodeId> outputs = Copier(source, query, builder).copy_each_output();
  const double roundings = source.staging_roundings() + roundings_in_copy(source);
  return std::move(builder).finish(std::move(outputs), {},
                                   roundings_in_answer(query.signature, roundings));
}

}  // namespace problp::compilation
