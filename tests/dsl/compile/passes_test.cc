#include "dsl/compile/passes/passes.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "dsl/circuit/builder.h"
#include "dsl/compile/instantiate.h"
#include "dsl/compile/network/eliminate.h"
#include "dsl/compile/network/passes.h"
#include "dsl/compile/passes/grouping.h"
#include "tests/dsl/compile/agreement.h"
#include "tests/support/property.h"

namespace problp::testing {
namespace {

using namespace compilation;

using CircuitPass = std::function<Circuit(const Circuit&)>;

Circuit answers_from(const Circuit& circuit) {
  const bool has_scores = circuit.signature().kind == QueryKind::conditional;
  return has_scores ? normalise(circuit, Scores::can_vanish, 1) : circuit;
}

Circuit eliminated_after(void (*pass)(FactorGraph&), const Problem& problem) {
  FactorGraph graph = factor_graph(problem.network, resolve(problem.network, problem.query));
  pass(graph);
  return eliminate(graph, {.limits = {}, .merges_lookups = false, .finish = std::identity()});
}

// On a compiled circuit, and on an imported one with and without lookups.
std::string counterexample_to(const CircuitPass& pass, QueryKind kind) {
  return counterexample({.kind = kind, .count = 80, .seed = 3}, [&](const Problem& problem) {
    std::vector<Circuit> circuits = {eliminated_after(index_inputs, problem)};
    if (kind != QueryKind::mpe) {
      const Model model = as_imported(problem.network);
      circuits.push_back(
          instantiate_simplified(model.imported()->circuit, resolve(model, problem.query), {}));
      circuits.push_back(merge_lookups(circuits.back(), 1));
    }
    for (Circuit& circuit : circuits) circuit = answers_from(pass(circuit));
    require_agreement(problem, circuits);
  });
}

void check_on_every_query(const CircuitPass& pass) {
  for (const QueryKind kind : {QueryKind::marginal, QueryKind::conditional, QueryKind::mpe}) {
    CHECK(counterexample_to(pass, kind) == "");
  }
}

TEST_CASE("each pass over a factor graph keeps the answers") {
  for (const QueryKind kind : {QueryKind::marginal, QueryKind::conditional, QueryKind::mpe}) {
    CHECK(counterexample({.kind = kind, .count = 150, .seed = 4}, [](const Problem& problem) {
            std::vector<Circuit> circuits;
            for (const auto pass : {drop_barren, index_inputs, drop_unrelated, drop_dead_states}) {
              circuits.push_back(answers_from(eliminated_after(pass, problem)));
            }
            require_agreement(problem, circuits);
          }) == "");
  }
}

TEST_CASE("balance_trees keeps the answers") { check_on_every_query(balance_trees); }

TEST_CASE("snap_to_one keeps the answers") { check_on_every_query(snap_to_one); }

TEST_CASE("merge_lookups keeps the answers") {
  check_on_every_query([](const Circuit& circuit) { return merge_lookups(circuit, 20); });
}

TEST_CASE("cancel_common_factors keeps the answers") {
  const auto pass = [](const Circuit& scores) {
    return cancel_common_factors(scores, Scores::can_vanish);
  };
  CHECK(counterexample_to(pass, QueryKind::conditional) == "");
}

TEST_CASE("scale_rows keeps the answers") {
  for (const RowScale scale : {RowScale::largest, RowScale::first_state}) {
    const auto pass = [&](const Circuit& scores) { return scale_rows(scores, scale); };
    CHECK(counterexample_to(pass, QueryKind::conditional) == "");
  }
}

// Two scores over observed inputs of two states each.
class HandMade : public CircuitBuilder {
 public:
  HandMade() : CircuitBuilder(signature()) {}

  static Signature signature() {
    Signature signature;
    signature.kind = QueryKind::conditional;
    signature.labels = {"T=0", "T=1"};
    for (const InputId id : Ids<InputId>(6)) {
      signature.inputs.push_back({id, id_at<VariableId>(index(id)), "X", {"0", "1"}, false});
    }
    return signature;
  }

  NodeId on(std::size_t input, Probability first, Probability second) {
    return lookup({{id_at<InputId>(input)}, {first, second}});
  }
  Circuit scores(NodeId first, NodeId second) { return std::move(*this).finish({first, second}); }
};

bool has_table(const Circuit& circuit, const std::vector<Probability>& entries) {
  return std::ranges::any_of(circuit.nodes(), [&](const Node& node) {
    return node.operation == Operation::lookup && circuit.lookup(node).entries == entries;
  });
}

TEST_CASE("a common factor cancels, and leaves a guard only if it can be zero") {
  HandMade made;
  const NodeId common = made.multiply(made.on(0, 0.5, 0.25), made.on(1, 0, 0.25));
  const Circuit scores = made.scores(made.multiply(common, made.on(2, 0.5, 0.75)), common);
  const Circuit cancelled = cancel_common_factors(scores, Scores::can_vanish);
  CHECK(cancelled.count(Operation::multiply) == 0);
  REQUIRE(cancelled.guards().size() == 1);
  CHECK(cancelled.lookup(cancelled[cancelled.guards()[0]]) == Lookup{{InputId{1}}, {0, 1}});
}

TEST_CASE("rows are scaled inside sums, but not where some term lacks them") {
  HandMade made;
  const NodeId deep = made.add(made.multiply(made.on(0, 0.5, 0.125), made.on(1, 0.5, 0.75)),
                               made.on(0, 0.25, 0.25 / 4));
  const Circuit scores = made.scores(deep, made.multiply(made.on(0, 0.125, 0.5), made.on(1, 3, 5)));
  const Circuit scaled = scale_rows(scores, RowScale::largest);
  CHECK(has_table(scaled, {1, 0.25}));
  CHECK(has_table(scaled, {0.5, 0.125}));
  CHECK(has_table(scaled, {0.25, 1}));
  CHECK(has_table(scaled, {0.5, 0.75}));
  CHECK(has_table(scaled, {3, 5}));
}

TEST_CASE("the first state's scale gives way to the largest where it has a zero") {
  HandMade made;
  const Circuit scores = made.scores(made.multiply(made.on(0, 0.5, 0.25), made.on(1, 0, 0.25)),
                                     made.multiply(made.on(0, 1, 0.125), made.on(1, 0, 0.5)));
  const Circuit scaled = scale_rows(scores, RowScale::first_state);
  CHECK(scaled.lookup(scaled[scaled.outputs()[0]]) == Lookup{{InputId{1}}, {0, 0.5}});
  CHECK(has_table(scaled, {2, 0.5}));
  CHECK(has_table(scaled, {0, 1}));
}

TEST_CASE("only values next to 1 snap, and the roundings cover the change") {
  HandMade made;
  const Circuit scores = made.scores(made.on(0, 1 + 0x1p-50, 0.5), made.on(0, 1 - 0x1p-45, 0));
  const Circuit snapped = snap_to_one(scores);
  CHECK(has_table(snapped, {1, 0.5}));
  CHECK(has_table(snapped, {1 - 0x1p-45, 0}));
  CHECK(snapped.staging_roundings() * Real::kRounding >= 0x1p-50);
}

TEST_CASE("scopes join those that include them, then those that they overlap") {
  const auto scope = [](std::initializer_list<std::size_t> inputs) {
    Scope result;
    for (const std::size_t input : inputs) result.push_back(id_at<InputId>(input));
    return result;
  };
  const std::set<Scope> scopes = {scope({0}), scope({0, 1}), scope({1, 4}), scope({2, 3}),
                                  scope({5})};
  const auto nested = group_scopes(scopes, HandMade::signature(), 1);
  CHECK(nested.at(scope({0})) == nested.at(scope({0, 1})));
  CHECK(nested.at(scope({5})) == 3);
  const auto packed = group_scopes(scopes, HandMade::signature(), 8);
  CHECK(packed == std::map<Scope, std::size_t>{{scope({0}), 0},
                                               {scope({0, 1}), 0},
                                               {scope({1, 4}), 0},
                                               {scope({2, 3}), 1},
                                               {scope({5}), 1}});
}

TEST_CASE("a conditional divides each score by the sum of exactly those scores") {
  const auto has_form = [](const Circuit& circuit) {
    std::vector<NodeId> scores;
    std::vector<NodeId> sums;
    for (const NodeId output : circuit.outputs()) {
      if (circuit[output].operation != Operation::divide) continue;
      scores.push_back(circuit[output].left());
      sums.push_back(circuit[output].right());
    }
    if (sums.empty()) return true;
    if (std::ranges::count(sums, sums[0]) != std::ssize(sums)) return false;
    std::vector<NodeId> terms = {sums[0]};
    const auto is_partial = [&](NodeId id) { return std::ranges::count(scores, id) == 0; };
    while (std::ranges::any_of(terms, is_partial)) {
      NodeId& term = *std::ranges::find_if(terms, is_partial);
      const Node node = circuit[term];
      if (node.operation != Operation::add) return false;
      term = node.left();
      terms.push_back(node.right());
    }
    return std::ranges::is_permutation(terms, scores);
  };
  CHECK(counterexample({.kind = QueryKind::conditional, .count = 200}, [&](const Problem& problem) {
          const Circuit circuit = compile(problem.network, problem.query);
          require(has_form(circuit), "not as compiled");
          require(has_form(reshape(circuit, {8, RowScale::first_state})), "not after reshaping");
          const Circuit whole = reshape(circuit, {1'000'000, RowScale::none});
          require(std::ranges::all_of(whole.nodes(), &Node::is_leaf), "not one lookup an output");
        }) == "");
}

}  // namespace
}  // namespace problp::testing
