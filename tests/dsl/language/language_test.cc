#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "dsl/language/intervals.h"
#include "dsl/language/network.h"
#include "dsl/language/query.h"

namespace problp {
namespace {

using namespace dsl;
using Entries = std::vector<double>;

constexpr auto a = variable<"A", "no", "yes">;
constexpr auto b = variable<"B", "off", "on">;
constexpr auto c = variable<"C", "low", "mid", "high">;
constexpr auto d = variable<"D", "no", "yes">;

constexpr auto kTableOfA = P(a) = {0.25, 0.75};
constexpr auto kTableOfB = P(b) = {0.5, 0.5};

const Family& last_family(const Network& built) { return built.families.back(); }

// The child's distribution given a state for each variable, by trying every outcome of the draws.
Entries distribution(const Network& built, const std::vector<std::size_t>& states) {
  const Family& family = last_family(built);
  const std::size_t width = built.variables[family.child].states.size();
  const auto rank = [&](std::size_t state) {
    return std::ranges::find(family.weakest_first, id_at<State>(state));
  };
  Entries result(width);
  result[family.is_gate() ? index(family.weakest_first.front()) : 0] = 1;
  for (const Table& table : family.tables) {
    std::size_t row = 0;
    for (const VariableId id : std::span(table.scope).first(table.scope.size() - 1)) {
      row = row * built.variables[id].states.size() + states[index(id)];
    }
    const Entries before = std::exchange(result, Entries(width));
    for (std::size_t old = 0; old < width; ++old) {
      for (std::size_t drawn = 0; drawn < width; ++drawn) {
        result[rank(old) > rank(drawn) ? old : drawn] +=
            before[old] * table.entries[row * width + drawn];
      }
    }
  }
  return result;
}

TEST_CASE("a table keeps its rows in order, and the variables take the order of the tables") {
  constexpr auto kModel =
      network(P(d | b, a) = {{0.5, 0.5}, {0.25, 0.75}, "yes", {1, 0}}, kTableOfA, P(b) = "on");
  const Network built = kModel.build();
  CHECK(built.variables ==
        Variables{{"D", {"no", "yes"}}, {"A", {"no", "yes"}}, {"B", {"off", "on"}}});
  CHECK(built.families.front().parents == std::vector{VariableId{2}, VariableId{1}});
  CHECK(built.families.front().tables[0].entries == Entries{0.5, 0.5, 0.25, 0.75, 0, 1, 1, 0});
  CHECK(last_family(built).tables[0].entries == Entries{0, 1});
  CHECK(*Model(kModel).network() == built);
}

TEST_CASE("a row that is nearly 1 is normalised") {
  const Network built = network(P(a) = {0.49995, 0.49995}).build();
  CHECK(last_family(built).tables[0].entries == Entries{0.5, 0.5});
}

TEST_CASE("a variable may have one state, and any name") {
  constexpr auto kOdd = variable<"Größe \"*/\\", "=1+1">;
  const Network built = network(P(kOdd | a) = {{1}, {1.0}}, kTableOfA).build();
  CHECK(built.variables.front() == Variable{"Größe \"*/\\", {"=1+1"}});
  CHECK(built.families.front().tables[0].entries == Entries{1, 1});
}

TEST_CASE("the first case that holds gives the row") {
  const Network built = network(kTableOfA, P(c) = "low",
                                P(d | a, c) = cases(when(a == "yes" && c != "low") = {0.25, 0.75},
                                                    when(!(a == "no") || c == "high") = "yes",
                                                    otherwise = {0.5, 0.5}))
                            .build();
  CHECK(last_family(built).tables[0].entries ==
        Entries{0.5, 0.5, 0.5, 0.5, 0, 1, 0, 1, 0.25, 0.75, 0.25, 0.75});
}

TEST_CASE("cases that cover every row need no otherwise") {
  const Network built = network(kTableOfA, kTableOfB,
                                P(d | a, b) = cases(when(b == "on" || a == "yes") = "yes",
                                                    when(a != "yes" && b == "off") = "no"))
                            .build();
  CHECK(last_family(built).tables[0].entries == Entries{1, 0, 0, 1, 0, 1, 0, 1});
}

TEST_CASE("a noisy-or sets the last state, or the one named") {
  constexpr auto kLast = network(kTableOfA, kTableOfB,
                                 P(d | a, b) = noisy_or(leak = 0.125, cause(a == "yes") = 0.5,
                                                        cause(a == "yes" && b == "on") = 0.25));
  CHECK(distribution(kLast.build(), {0, 1})[1] == 0.125);
  CHECK(distribution(kLast.build(), {1, 0})[1] == 1 - 0.875 * 0.5);
  CHECK(distribution(kLast.build(), {1, 1})[1] == 1 - 0.875 * 0.5 * 0.75);

  constexpr auto kFirst =
      network(kTableOfA, P(d | a) = noisy_or(cause(a == "yes") = 0.25, leak = 0.5, effect = "no"));
  CHECK(distribution(kFirst.build(), {0}) == Entries{0.5, 0.5});
  CHECK(distribution(kFirst.build(), {1}) == Entries{1 - 0.5 * 0.75, 0.5 * 0.75});
}

TEST_CASE("causes on one parent share a table only if they exclude each other") {
  const Network built =
      network(P(c) = "low", P(d | c) = noisy_or(cause(c == "mid") = 0.5, cause(c == "high") = 0.75,
                                                cause(c != "low") = 0.5))
          .build();
  CHECK(last_family(built).tables.size() == 2);
  CHECK(distribution(built, {0})[1] == 0);
  CHECK(distribution(built, {1})[1] == 0.75);
  CHECK(distribution(built, {2})[1] == 0.875);
}

TEST_CASE("a parent that no cause names stays a parent") {
  const Network built = network(kTableOfA, P(d | a) = noisy_or(leak = 0.25)).build();
  CHECK(last_family(built).parents == std::vector{VariableId{0}});
  CHECK(distribution(built, {1}) == Entries{0.75, 0.25});
}

TEST_CASE("a noisy-MAX takes the strongest state drawn") {
  constexpr auto kRising = network(
      kTableOfA, kTableOfB,
      P(c | a, b) = noisy_max(cause(a == "yes") = {0.5, 0.25, 0.25}, cause(b == "on") = "mid"));
  CHECK(distribution(kRising.build(), {0, 0}) == Entries{1, 0, 0});
  CHECK(distribution(kRising.build(), {1, 1}) == Entries{0, 0.75, 0.25});

  constexpr auto kFalling = network(
      kTableOfA, P(c | a) = noisy_max(weakest_first = {"high", "mid", "low"}, leak = {0, 0.5, 0.5},
                                      cause(a == "yes") = {0.5, 0, 0.5}));
  CHECK(distribution(kFalling.build(), {0}) == Entries{0, 0.5, 0.5});
  CHECK(distribution(kFalling.build(), {1}) == Entries{0.5, 0.25, 0.25});
}

template <std::size_t kNumber>
constexpr auto numbered = [] {
  constexpr char kName[] = {'X', 'a' + kNumber / 26, 'a' + kNumber % 26, '\0'};
  return variable<kName, "no", "yes">;
}();

template <std::size_t... kOthers>
consteval auto wide_gate(std::index_sequence<0, kOthers...> /*parents*/) {
  return network(
      P(numbered<0>) = {0.5, 0.5}, (P(numbered<kOthers>) = {0.5, 0.5})...,
      P(d | numbered<0>, numbered<kOthers>...) = noisy_or(
          cause(numbered<0> == "yes") = 0.5, (cause(numbered<kOthers> == "yes") = 0.5)...));
}

TEST_CASE("a gate with 30 parents is not expanded") {
  const Network built = wide_gate(std::make_index_sequence<30>()).build();
  CHECK(last_family(built).tables.size() == 30);
  CHECK(distribution(built, std::vector<std::size_t>(30, 1))[0] == std::ldexp(1, -30));
}

TEST_CASE("typed queries and evidence become plain ones") {
  using Names = std::vector<std::string>;
  const Query query = conditional(a).given(b, maybe(c), d);
  CHECK(query.kind == QueryKind::conditional);
  CHECK(query.target == "A");
  CHECK(query.observe == Names{"B", "D"});
  CHECK(query.optional == Names{"C"});

  CHECK(Query(marginal(c)).target == "C");
  CHECK(Query(marginal()).kind == QueryKind::marginal);
  CHECK_FALSE(Query(mpe().given(a)).target.has_value());
  CHECK(Query(mpe()).kind == QueryKind::mpe);

  const NamedEvidence named = evidence(c == "mid", a == "yes");
  CHECK(named == NamedEvidence{{"C", "mid"}, {"A", "yes"}});
  CHECK(evidence().empty());
}

TEST_CASE("intervals, raw inputs and decisions") {
  using Names = std::vector<std::string>;
  constexpr auto heat = intervals<"Heat", -9.364, 0, 0.05, 1200>;
  const Network built = network(P(heat) = {0.2, 0.2, 0.2, 0.2, 0.2}).build();
  CHECK(built.variables.front().states ==
        Names{"(-inf--9.364]", "(-9.364-0]", "(0-0.05]", "(0.05-1200]", "(1200-inf)"});

  const Query query = classify(a, d).threshold(0.6).given(b, maybe(raw(heat, 12, 0.5, -3)));
  CHECK(query.kind == QueryKind::classify);
  CHECK(query.target == "A");
  CHECK(query.targets == Names{"D"});
  CHECK(query.threshold == 0.6);
  CHECK(query.optional == Names{"Heat"});
  REQUIRE(query.raw.size() == 1);
  const auto& [name, bits, scale, offset] = query.raw.front();
  CHECK((name == "Heat" && bits == 12 && scale == 0.5 && offset == -3));
  CHECK(Query(mpe().explain().given(a)).explain);
  CHECK_FALSE(Query(mpe()).explain);
}

}  // namespace
}  // namespace problp
