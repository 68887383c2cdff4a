#include "dsl/compile/compile.h"

#include <doctest/doctest.h>

#include <array>
#include <vector>

#include "tests/dsl/compile/agreement.h"
#include "tests/support/property.h"

namespace problp::testing {
namespace {

constexpr std::array kKinds = {QueryKind::marginal, QueryKind::conditional, QueryKind::mpe};

std::vector<Circuit> in_every_form(const Model& model, const Query& query) {
  std::vector<Circuit> circuits = {compile_as_given(model, query), compile(model, query)};
  for (const std::size_t merge_rows : {1, 12, 100'000}) {
    for (const RowScale scale : {RowScale::none, RowScale::largest, RowScale::first_state}) {
      if (scale != RowScale::none && query.kind != QueryKind::conditional) continue;
      circuits.push_back(reshape(circuits[1], {merge_rows, scale}));
    }
  }
  circuits.push_back(reshape(circuits[3], {30, RowScale::first_state}));
  return circuits;
}

TEST_CASE("a network's circuits agree with brute force") {
  for (const QueryKind kind : kKinds) {
    CHECK(counterexample({.kind = kind, .count = 400}, [](const Problem& problem) {
            require_agreement(problem, in_every_form(problem.network, problem.query));
          }) == "");
  }
}

TEST_CASE("an imported circuit's circuits agree with brute force") {
  for (const QueryKind kind : {QueryKind::marginal, QueryKind::conditional}) {
    CHECK(counterexample({.kind = kind, .count = 200, .seed = 2}, [](const Problem& problem) {
            require_agreement(problem, in_every_form(as_imported(problem.network), problem.query));
          }) == "");
  }
}

}  // namespace
}  // namespace problp::testing
