#include "tests/backends/c/cases.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "backends/numbers/arithmetic.h"
#include "backends/numbers/code_range.h"
#include "backends/numbers/fit.h"
#include "dsl/base/random.h"
#include "dsl/circuit/builder.h"
#include "dsl/compile/compile.h"
#include "tests/support/random_network.h"

namespace problp::testing {
namespace {

constexpr std::size_t kCodes = 16;
constexpr std::array kOperations = {Operation::add, Operation::multiply, Operation::max,
                                    Operation::divide};

int below(Random& random, int count) {
  return static_cast<int>(random.below(static_cast<std::uint64_t>(count)));
}

Rounding any_rounding(Random& random) {
  return below(random, 2) == 0 ? Rounding::nearest : Rounding::down;
}

// Often on the edge of one of C's types.
int any_bits(Random& random, int most) {
  const int near_edge = (8 << below(random, 4)) - 2 + below(random, 4);
  return std::min(most, below(random, 2) == 0 ? near_edge : below(random, most + 1));
}

Signature signature_of(QueryKind kind, const std::vector<std::size_t>& state_counts, bool optional,
                       std::size_t outputs) {
  Signature signature;
  signature.kind = kind;
  for (const std::size_t count : state_counts) {
    const std::size_t number = signature.inputs.size();
    Input input{id_at<InputId>(number),
                id_at<VariableId>(number),
                fmt::format("x{}", number),
                {},
                optional};
    for (std::size_t state = 0; state < count; ++state)
      input.states.push_back(std::to_string(state));
    signature.inputs.push_back(input);
  }
  for (std::size_t i = 0; i < outputs; ++i) signature.labels.push_back(fmt::format("y{}", i));
  return signature;
}

Design unchecked(Datapath datapath) { return {std::move(datapath), {}, Method::tight, {}}; }

Unit random_operand(System system, bool narrow, Random& random) {
  const int precision = narrow ? below(random, 4) : any_bits(random, most_precision_bits(system));
  const int least_bits = system == System::floating ? precision + 1 : 1;
  // An exponent or a whole part of over 40 bits would take a bias out of its 64.
  const int bits = narrow ? 4 : std::clamp(any_bits(random, 64), least_bits, precision + 40);
  Unit unit;
  unit.format = {system, bits - precision, precision,
                 system == System::fixed ? 0 : below(random, 9) - 2};
  const auto least = static_cast<Code>(least_code(unit.format));
  const Code most = unit.format.largest_code();
  for (Code row = 0; row < kCodes; ++row) {
    // Small codes are near each other, so that an add has something to add.
    const Code code = random.below(most) >> below(random, 2) * below(random, bits);
    unit.codes.push_back(narrow ? std::max(row, least) : least + code % (most - least + 1));
  }
  unit.codes[0] = below(random, 3) == 0 ? least : 0;
  unit.codes[1] = least;
  unit.codes.back() = most;
  return unit;
}

// Its format fits every result, if any of 64 bits does.
std::optional<Unit> random_result(Operation operation, const Unit& left, const Unit& right,
                                  bool narrow, Random& random) {
  const System system = left.format.system;
  const int precision = narrow ? below(random, 6) : any_bits(random, most_precision_bits(system));
  Unit unit;
  unit.format = {system, 0, precision, 0, any_rounding(random)};
  if (system == System::log && operation == Operation::add) {
    unit.table = fit_log_add_table(
        std::max({precision, left.format.precision_bits, right.format.precision_bits}), precision,
        below(random, 4));
  }
  const auto range = [&] {
    return range_of({operation, left.format, right.format, unit.format, unit.table.get()},
                    range_of(left.codes), range_of(right.codes));
  };
  if (system != System::fixed) {
    unit.format.bias =
        std::int64_t{below(random, 2)} * below(random, 20) -
        static_cast<std::int64_t>((range().least - least_code(unit.format)) >> precision);
  }
  const int bits = std::max(bit_width(static_cast<WideUnsigned>(range().most)), 1);
  unit.format.range_bits = bits - precision;
  return bits <= kMostBits ? std::optional(unit) : std::nullopt;
}

Plan random_plan(const Circuit& circuit, System system, Random& random) {
  const bool is_uniform = below(random, 2) == 0;
  const int most = below(random, 4) == 0 ? most_precision_bits(system) - 12 : 16;
  Plan plan{.system = system,
            .precisions = {},
            .trim = below(random, 3) != 0,
            .log_add_degree = below(random, 4),
            .quotient_headroom = 4000};
  Precision precision;
  for (std::size_t node = 0; node < circuit.size(); ++node) {
    if (node == 0 || !is_uniform) precision = {below(random, most + 1), any_rounding(random)};
    // Few tables, or they would be most of the text to compile.
    if (system == System::log) precision.bits -= precision.bits % 5;
    plan.precisions.push_back(precision);
  }
  return plan;
}

Case case_of(std::string name, Datapath datapath, std::size_t rows, std::uint64_t seed) {
  const Design design = unchecked(std::move(datapath));
  return {std::move(name), design, rows_to_try(design.signature(), rows, seed)};
}

}  // namespace

std::vector<Evidence> rows_to_try(const Signature& signature, std::size_t count,
                                  std::uint64_t seed) {
  Random random(seed);
  double evidences = 1;
  for (const Input& input : signature.inputs) evidences *= input.code_count();
  std::vector<Evidence> rows;
  if (evidences <= static_cast<double>(count)) rows = every_evidence(signature);
  while (static_cast<double>(rows.size()) < std::min(evidences, static_cast<double>(count))) {
    Evidence& row = rows.emplace_back();
    for (const Input& input : signature.inputs) {
      row.push_back(static_cast<InputCode>(random.below(input.code_count())));
    }
  }
  for (const Input& input : signature.inputs) {
    Evidence row = rows.front();
    row[input.id] = std::max<InputCode>(input.code_count(), below(random, 2) == 0 ? 0 : 255);
    rows.push_back(row);
  }
  return rows;
}

Case operator_case(System system, bool narrow, std::uint64_t seed) {
  constexpr std::size_t kOperators = 12;
  Random random(seed);
  CircuitBuilder builder(signature_of(QueryKind::marginal, {kCodes, kCodes}, false, kOperators),
                         CircuitBuilder::Mode::verbatim);
  IdVector<NodeId, Unit> units;
  std::vector<NodeId> outputs;
  while (outputs.size() < kOperators) {
    const Operation operation = kOperations.at(outputs.size() % kOperations.size());
    const Unit left = random_operand(system, narrow, random);
    const Unit right = random_operand(system, narrow, random);
    const auto result = random_result(operation, left, right, narrow, random);
    if (!result) continue;
    const NodeId a = builder.lookup({{InputId{0}}, std::vector<Probability>(kCodes)});
    const NodeId b = builder.lookup({{InputId{1}}, std::vector<Probability>(kCodes)});
    outputs.push_back(builder.apply(operation, a, b));
    units.insert(units.end(), {left, right, *result});
  }
  return case_of(fmt::format("{}_{}{}", name_of(system), narrow ? "narrow" : "any", seed),
                 {std::make_shared<const Circuit>(std::move(builder).finish(outputs)), units},
                 kCodes * kCodes, seed);
}

Case network_case(std::uint64_t seed) {
  Random random(seed);
  const auto system = id_at<System>(seed % 3);
  const auto [network, query] = random_problem(seed, id_at<QueryKind>(seed / 3 % 3), 5);
  const bool as_given = below(random, 3) == 0;
  const auto circuit = std::make_shared<const Circuit>(
      as_given ? compile_as_given(network, query)
               : reshape(compile(network, query),
                         {std::size_t{1} << below(random, 5), id_at<RowScale>(random.below(3))}));
  for (;;) {
    try {
      const Plan plan = random_plan(*circuit, system, random);
      return case_of(fmt::format("network{}", seed), fit_datapath(circuit, plan), 100, seed);
    } catch (const Infeasible&) {
      continue;  // too many bits: draw other precisions
    }
  }
}

Case classifier_case(std::uint64_t seed) {
  Random random(seed);
  const std::size_t classes = 2 + random.below(7);
  std::vector<std::size_t> state_counts(4 + random.below(12));
  for (std::size_t& count : state_counts) count = 2 + random.below(9);
  const bool has_zeros = seed % 2 == 0;
  CircuitBuilder builder(signature_of(QueryKind::conditional, state_counts, true, classes));
  std::vector<NodeId> scores;
  while (scores.size() < classes) {
    std::vector<NodeId> factors = {builder.constant(Probability(random.uniform()))};
    for (const Input& input : builder.signature().inputs) {
      Lookup lookup{{input.id}, {}};
      while (lookup.entries.size() < input.code_count()) {
        lookup.entries.emplace_back(has_zeros && below(random, 12) == 0 ? 0 : random.uniform());
      }
      factors.push_back(builder.lookup(lookup));
    }
    scores.push_back(builder.product(factors));
  }
  const NodeId total = builder.sum(scores);
  for (NodeId& score : scores) score = builder.divide(score, total);
  const auto circuit = std::make_shared<const Circuit>(std::move(builder).finish(scores, {total}));
  const Plan plan{
      .system = System::log,
      .precisions = IdVector<NodeId, Precision>(circuit->size(), {6 + below(random, 9)}),
      .log_add_degree = below(random, 3)};
  return case_of(fmt::format("classifier{}", seed), fit_datapath(circuit, plan), 200, seed);
}

}  // namespace problp::testing
