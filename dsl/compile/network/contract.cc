#include "dsl/compile/network/contract.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "dsl/compile/offsets.h"
#include "dsl/compile/roundings.h"
#include "dsl/compile/size_limit.h"

namespace problp::compilation {
namespace {

using Term = std::pair<NodeId, NodeId>;  // a product of two nodes

std::size_t sort_and_count_firsts(std::vector<Term>& terms) {
  std::ranges::sort(terms);
  std::size_t count = 0;
  for (std::size_t at = 0; at < terms.size(); ++at) {
    if (at == 0 || terms[at].first != terms[at - 1].first) ++count;
  }
  return count;
}

class Contraction {
 public:
  Contraction(const FactorGraph& graph, CircuitBuilder& builder, const CompileLimits& limits)
      : graph_(graph),
        builder_(builder),
        limits_(limits),
        sum_(graph.maximises() ? Operation::max : Operation::add),
        zero_(builder.constant(0)),
        leaves_(builder.size()) {}

  // The product of two tables, summed over the variables that `result` leaves out.
  NodeTable join(const NodeTable& a, const NodeTable& b, const Estimate& result) {
    NodeTable table;
    for (const Estimate::Open& open : result.scope) table.scope.push_back(open.variable);
    std::vector<VariableId> summed = a.scope;
    std::erase_if(summed, [&](VariableId id) { return std::ranges::count(table.scope, id) > 0; });
    const auto offsets = [&](const std::vector<VariableId>& walked) {
      return std::pair(offsets_in(a.scope, walked, graph_.sizes()),
                       offsets_in(b.scope, walked, graph_.sizes()));
    };
    const auto [a_starts, b_starts] = offsets(table.scope);
    const auto [a_terms, b_terms] = offsets(summed);
    table.entries.reserve(a_starts.size());
    for (std::size_t entry = 0; entry < a_starts.size(); ++entry) {
      terms_.clear();
      for (std::size_t term = 0; term < a_terms.size(); ++term) {
        const NodeId left = a.entries[a_starts[entry] + a_terms[term]];
        const NodeId right = b.entries[b_starts[entry] + b_terms[term]];
        if (left != zero_ && right != zero_) terms_.emplace_back(left, right);
      }
      table.entries.push_back(sum_of_terms());
      const auto made = static_cast<double>(builder_.size() - leaves_);
      if (!fits(made, limits_)) refuse_size("at least", made, limits_);
    }
    // A term passes through one multiply and two balanced sums, any of which may fold.
    roundings_ += static_cast<double>(1 + 2 * std::bit_width(a_terms.size() - 1));
    return table;
  }

  [[nodiscard]] double roundings() const { return roundings_; }

 private:
  // Equal parameters make equal nodes, and a x + a y takes one multiply as a (x + y).
  NodeId sum_of_terms() {
    if (terms_.empty()) return zero_;
    if (terms_.size() == 1) return builder_.multiply(terms_[0].first, terms_[0].second);
    mirrored_.clear();
    for (const auto& [left, right] : terms_) mirrored_.emplace_back(right, left);
    if (sort_and_count_firsts(mirrored_) < sort_and_count_firsts(terms_)) terms_.swap(mirrored_);

    products_.clear();
    for (auto term = terms_.begin(); term != terms_.end();) {
      const NodeId common = term->first;
      others_.clear();
      for (; term != terms_.end() && term->first == common; ++term) others_.push_back(term->second);
      const NodeId rest = others_.size() == 1 ? others_[0] : builder_.balanced(sum_, others_);
      products_.push_back(builder_.multiply(common, rest));
    }
    return builder_.balanced(sum_, products_);
  }

  const FactorGraph& graph_;
  CircuitBuilder& builder_;
  CompileLimits limits_;
  Operation sum_;
  NodeId zero_;
  std::size_t leaves_;
  double roundings_ = 0;
  // Scratch space, kept to save allocations.
  std::vector<Term> terms_;
  std::vector<Term> mirrored_;
  std::vector<NodeId> others_;
  std::vector<NodeId> products_;
};

}  // namespace

Circuit contract(const FactorGraph& graph, const ContractionPlan& plan,
                 std::vector<NodeTable> operands, CircuitBuilder builder,
                 const CompileLimits& limits) {
  Contraction contraction(graph, builder, limits);
  std::vector<NodeTable> tables = std::move(operands);
  tables.resize(plan.size());
  for (const std::size_t step : plan.schedule()) {
    const auto [a, b] = plan[step].operands;
    tables[step] = contraction.join(std::exchange(tables[a], {}), std::exchange(tables[b], {}),
                                    plan[step].result);
  }
  const std::vector<NodeId>& sums = tables[plan.root()].entries;
  const auto target =
      std::ranges::find(graph.variables, Treatment::kept, &GraphVariable::treatment);
  std::vector<NodeId> outputs(graph.signature.labels.size(), builder.constant(0));
  for (std::size_t at = 0; at < sums.size(); ++at) {
    outputs[target == graph.variables.end() ? 0 : index(target->live[at])] = sums[at];
  }
  const double roundings =
      roundings_in_answer(graph.signature, graph.roundings + contraction.roundings());
  return std::move(builder).finish(std::move(outputs), {}, roundings);
}

}  // namespace problp::compilation
