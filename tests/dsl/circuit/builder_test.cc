#include "dsl/circuit/builder.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "backends/exact/exact.h"
#include "dsl/circuit/traverse.h"

namespace problp {
namespace {

constexpr InputId kA{0};
constexpr InputId kB{1};

// A is observed, with codes 0 and 1; B is optional, with codes 0, 1 and 2.
Signature two_inputs() {
  Signature signature;
  signature.inputs = {{kA, VariableId{0}, "A", {"no", "yes"}, false},
                      {kB, VariableId{1}, "B", {"no", "yes"}, true}};
  signature.labels = {"probability"};
  return signature;
}

struct Depth {
  using Value = int;
  static Value lookup(const Lookup& /*table*/) { return 0; }
  static Value add(Value a, Value b) { return std::max(a, b) + 1; }
};

TEST_CASE("zeros, ones and constants fold") {
  CircuitBuilder builder(two_inputs());
  const NodeId x = builder.indicator(kA, State{0});
  const NodeId zero = builder.constant(0);
  const NodeId one = builder.constant(1);
  CHECK(builder.add(zero, x) == x);
  CHECK(builder.max(x, zero) == x);
  CHECK(builder.max(x, x) == x);
  CHECK(builder.multiply(x, zero) == zero);
  CHECK(builder.multiply(one, x) == x);
  CHECK(builder.divide(x, one) == x);
  CHECK(builder.divide(x, zero) == zero);
  CHECK(builder[builder.divide(one, x)].operation == Operation::divide);
  CHECK(builder.add(builder.constant(0.25), builder.constant(0.5)) == builder.constant(0.75));
  CHECK(builder.sum({}) == zero);
  CHECK(builder.product({}) == one);
}

TEST_CASE("equal nodes are shared, in either order of operands, however many there are") {
  CircuitBuilder builder(two_inputs());
  const NodeId x = builder.indicator(kA, State{0});
  std::vector<NodeId> made;
  for (int at = 2; at < 1000; ++at) {
    made.push_back(builder.add(x, builder.constant(at)));
    made.push_back(builder.multiply(x, builder.constant(at)));
  }
  std::vector<NodeId> again;
  for (int at = 2; at < 1000; ++at) {
    again.push_back(builder.add(builder.constant(at), x));
    again.push_back(builder.multiply(builder.constant(at), x));
  }
  CHECK(made == again);
  CHECK(builder.size() == 1 + 3 * 998);
}

TEST_CASE("a lookup loses the inputs that it ignores") {
  CircuitBuilder builder(two_inputs());
  CHECK(builder.lookup({{kA, kB}, {1, 2, 3, 1, 2, 3}}) == builder.lookup({{kB}, {1, 2, 3}}));
  CHECK(builder.lookup({{kA, kB}, {4, 4, 4, 5, 5, 5}}) == builder.lookup({{kA}, {4, 5}}));
  CHECK(builder.lookup({{kA, kB}, {7, 7, 7, 7, 7, 7}}) == builder.constant(7));
  CHECK(builder.lookup_at(builder.lookup({{kA, kB}, {1, 2, 3, 1, 2, 4}})).inputs.size() == 2);
}

TEST_CASE("a sum has the least depth, and what is not used is dropped") {
  CircuitBuilder builder(two_inputs());
  builder.lookup({{kB}, {1, 2, 3}});
  std::vector<NodeId> terms;
  for (int at = 1; at <= 9; ++at) terms.push_back(builder.lookup({{kA}, {0, 1.0 * at}}));
  const NodeId sum = builder.sum(terms);
  const NodeId never_zero = builder.constant(3);
  const Circuit circuit = std::move(builder).finish({sum}, {never_zero, sum, sum});
  CHECK(circuit.size() == 9 + 8);
  CHECK(circuit.guards() == circuit.outputs());
  CHECK(traverse(circuit, Depth{}).back() == 4);
  CHECK(exact_answer(circuit, {1, 0}).values == std::vector<Probability>{45});
}

TEST_CASE("verbatim mode keeps every node that is used") {
  CircuitBuilder builder(two_inputs(), CircuitBuilder::Mode::verbatim);
  const NodeId product = builder.product({builder.constant(1), builder.constant(1)});
  const NodeId sum = builder.sum({product, builder.constant(0)});
  CHECK(std::move(builder).finish({sum}).size() == 5);
}

TEST_CASE("an exact answer does not underflow, and honours guards and codes") {
  CircuitBuilder builder(two_inputs());
  const NodeId tiny = builder.lookup({{kA}, {0x1p-1000, 0.5}});
  const NodeId square = builder.multiply(tiny, tiny);
  const NodeId guard = builder.indicator(kB, State{1});
  const Circuit circuit = std::move(builder).finish({square}, {guard});

  CHECK(exact_answer(circuit, {0, 1}).values.at(0) == Real::power_of_two(-2000));
  CHECK(exact_answer(circuit, {1, 2}).values.at(0) == Real(0.25));
  CHECK(exact_answer(circuit, {1, 0}).status == Status::impossible);
  CHECK(exact_answer(circuit, {1, 0}).values.at(0).is_zero());
  CHECK(exact_answer(circuit, {2, 1}).status == Status::bad_input);
  CHECK(exact_answer(circuit, {1, 3}).status == Status::bad_input);
  CHECK(exact_answer(circuit, {1}).status == Status::bad_input);
}

}  // namespace
}  // namespace problp
