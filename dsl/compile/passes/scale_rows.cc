#include <algorithm>
#include <iterator>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "dsl/circuit/traverse.h"
#include "dsl/compile/passes/passes.h"
#include "dsl/compile/passes/tables.h"
#include "dsl/compile/passes/trees.h"
#include "dsl/compile/roundings.h"

namespace problp::compilation {
namespace {

// The check gives up past this much work, and this much for each node: on a long chain it would
// take quadratic time.
constexpr std::size_t kDegreeBudget = std::size_t{1} << 22U;
constexpr std::size_t kDegreeBudgetPerNode = 32;

// Finds the scopes in whose lookups every score is a homogeneous polynomial of one degree. Dividing
// those lookups by any positive function then divides all the scores alike.
class Homogeneity {
 public:
  using Value = std::vector<std::uint32_t>;  // the scope of each lookup in a term, sorted

  explicit Homogeneity(const Circuit& scores)
      : budget_(kDegreeBudget + kDegreeBudgetPerNode * scores.size()) {
    const auto uses = use_counts(scores, scores.outputs());
    IdVector<NodeId, Value> degrees(scores.size());
    for (const NodeId id : ids(scores.nodes())) {
      if (uses[id] > 0) degrees[id] = interpret(scores, *this, id, degrees);
      work_ += degrees[id].size();
      if (work_ > budget_) return;
    }
    std::optional<Value> of_sum;
    for (const NodeId score : scores.outputs()) {
      if (!is_always_zero(scores, score)) {
        of_sum = add(of_sum.value_or(degrees[score]), degrees[score]);
      }
    }
  }

  [[nodiscard]] bool holds_for(const Scope& scope) const {
    return work_ <= budget_ && is_even_[numbers_.at(scope)];
  }

  static Value constant(Probability /*value*/) { return {}; }
  static Value indicator(const Input& /*input*/, State /*state*/) { return {}; }
  Value lookup(const Lookup& table) {
    const auto [place, is_new] = numbers_.emplace(table.inputs, numbers_.size());
    if (is_new) is_even_.push_back(true);
    return {place->second};
  }
  static Value multiply(const Value& a, const Value& b) {
    Value both;
    both.reserve(a.size() + b.size());
    std::ranges::merge(a, b, std::back_inserter(both));
    return both;
  }
  Value add(const Value& a, const Value& b) {
    Value uneven;
    std::ranges::set_symmetric_difference(a, b, std::back_inserter(uneven));
    for (const std::uint32_t scope : uneven) is_even_[scope] = false;
    work_ += uneven.size();
    return a;
  }
  Value max(const Value& a, const Value& b) { return add(a, b); }

 private:
  std::size_t budget_;
  std::size_t work_ = 0;
  std::map<Scope, std::uint32_t> numbers_;
  std::vector<bool> is_even_;
};

// What to divide the lookups on each scope by.
using Divisors = std::map<Scope, Lookup>;

Divisors largest_entries(const Circuit& scores) {
  const Homogeneity homogeneity(scores);
  const auto uses = use_counts(scores, scores.outputs());
  Divisors divisors;
  for (const NodeId id : ids(scores.nodes())) {
    if (uses[id] == 0 || scores[id].operation != Operation::lookup) continue;
    const Lookup& table = scores.lookup(scores[id]);
    if (!homogeneity.holds_for(table.inputs)) continue;
    Lookup& largest = divisors.try_emplace(table.inputs, table).first->second;
    largest = combine(Operation::max, largest, table, scores.signature());
  }
  return divisors;
}

// Of the first score's lookups on a scope, takes the most used that is never 0. It will become 1.
void prefer_first_score(const Circuit& scores, Divisors& divisors) {
  const auto first = std::ranges::find_if_not(
      scores.outputs(), [&](NodeId score) { return is_always_zero(scores, score); });
  if (first == scores.outputs().end()) return;
  const auto uses = use_counts(scores, {*first});
  std::map<Scope, std::uint32_t> most_uses;
  for (const NodeId id : ids(scores.nodes())) {
    if (scores[id].operation != Operation::lookup) continue;
    const Lookup& table = scores.lookup(scores[id]);
    if (!divisors.contains(table.inputs) || uses[id] <= most_uses[table.inputs] ||
        std::ranges::any_of(table.entries, &Probability::is_zero)) {
      continue;
    }
    most_uses[table.inputs] = uses[id];
    divisors[table.inputs] = table;
  }
}

class Scaler : public CircuitBuilder {
 public:
  Scaler(const Signature& signature, Divisors divisors)
      : CircuitBuilder(signature), divisors_(std::move(divisors)) {}

  // A row of zeros stays one, since 0 / 0 is 0.
  NodeId lookup(const Lookup& table) {
    const auto divisor = divisors_.find(table.inputs);
    if (divisor == divisors_.end()) return CircuitBuilder::lookup(table);
    return CircuitBuilder::lookup(combine(Operation::divide, table, divisor->second, signature()));
  }

 private:
  Divisors divisors_;
};

}  // namespace

Circuit scale_rows(const Circuit& scores, RowScale scale) {
  if (scale == RowScale::none) return scores;
  Divisors divisors = largest_entries(scores);
  if (scale == RowScale::first_state) prefer_first_score(scores, divisors);
  Scaler scaler(scores.signature(), std::move(divisors));
  Operands outputs = renamed(scores.outputs(), traverse(scores, scaler));
  CircuitBuilder& unscaled = scaler;
  Operands guards;
  if (!scores.guards().empty()) guards = renamed(scores.guards(), traverse(scores, unscaled));
  const double roundings = roundings_in_copy(scores, [](NodeId /*leaf*/) { return 1; });
  return std::move(scaler).finish(std::move(outputs), std::move(guards),
                                  staging_roundings_after(scores, roundings));
}

}  // namespace problp::compilation
