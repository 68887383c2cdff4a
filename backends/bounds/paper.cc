#include "backends/bounds/paper.h"

#include <algorithm>
#include <numbers>

#include "backends/exact/slack.h"
#include "dsl/circuit/traverse.h"

namespace problp {
namespace {

constexpr Real kUnbounded = Real::power_of_two(std::int64_t{1} << 40U);

// These two stand for the indicators of variables that are not inputs.
bool is_exact(Probability value) { return value.is_zero() || value == Real(1); }

// |computed - exact| in fixed point, where one rounding errs by at most `unit`.
struct FixedError {
  using Value = Real;

  [[nodiscard]] Value constant(Probability value) const { return is_exact(value) ? Real() : unit; }
  static Value indicator(const Input& /*input*/, State /*state*/) { return {}; }
  static Value add(Value a, Value b) { return up(a + b); }
  static Value max(Value a, Value b) { return std::max(a, b); }
  [[nodiscard]] Value multiply(NodeId id, Value a, Value b) const {
    const Node& node = circuit[id];
    return std::min(up(ranges[node.left()].most * b + ranges[node.right()].most * a + a * b + unit),
                    kUnbounded);
  }
  // The denominator may err downwards.
  [[nodiscard]] Value divide(NodeId id, Value a, Value b) const {
    const Real least = ranges[circuit[id].right()].least;
    if (least <= b) return kUnbounded;
    return up((a + ranges[id].most * b) / down(distance(least, b)) + unit);
  }

  const Circuit& circuit;
  const ExactRanges& ranges;
  Real unit;
};

// computed = exact * (1 +- epsilon)^times / (1 +- epsilon)^over
struct RoundingCount {
  struct Value {
    double times = 0;
    double over = 0;
  };

  static Value constant(Probability value) { return {is_exact(value) ? 0.0 : 1.0}; }
  static Value indicator(const Input& /*input*/, State /*state*/) { return {}; }
  static Value add(Value a, Value b) { return {max(a, b).times + 1, max(a, b).over}; }
  static Value max(Value a, Value b) {
    return {std::max(a.times, b.times), std::max(a.over, b.over)};
  }
  static Value multiply(Value a, Value b) { return {a.times + b.times + 1, a.over + b.over}; }
  static Value divide(Value a, Value b) { return {a.times + b.over + 1, a.over + b.times}; }
};

double fixed_bound(const Circuit& circuit, const ExactRanges& ranges, int fraction_bits,
                   ErrorKind kind) {
  if (kind == ErrorKind::relative && circuit.count(Operation::divide) > 0) return kInfinity;
  const auto errors =
      traverse(circuit, FixedError{circuit, ranges, Real::power_of_two(-fraction_bits - 1)});
  for (const NodeId guard : circuit.guards()) {
    if (ranges[guard].least <= errors[guard]) return kInfinity;
  }
  Real worst;
  for (const NodeId output : circuit.outputs()) {
    if (ranges[output].most.is_zero()) continue;
    const Real scale = kind == ErrorKind::relative ? ranges[output].least : Real(1);
    worst = std::max(worst, up(errors[output] / scale));
  }
  return upper_double(worst);
}

double float_bound(const Circuit& circuit, const ExactRanges& ranges, int mantissa_bits,
                   ErrorKind kind) {
  const double epsilon = std::ldexp(1, -mantissa_bits - 1);
  const auto counts = traverse(circuit, RoundingCount{});
  double worst = 0;
  for (const NodeId output : circuit.outputs()) {
    const auto [times, over] = counts[output];
    const Interval natural_log{down(times * std::log1p(-epsilon) - over * std::log1p(epsilon)),
                               up(times * std::log1p(epsilon) - over * std::log1p(-epsilon))};
    const double relative = relative_error(
        {natural_log.low * std::numbers::log2e, natural_log.high * std::numbers::log2e});
    if (!std::isfinite(relative)) return kInfinity;
    const Real scale = kind == ErrorKind::absolute ? ranges[output].most : Real(1);
    worst = std::max(worst, upper_double(up(scale * relative)));
  }
  return worst;
}

}  // namespace

double paper_bound(const Circuit& circuit, const CircuitFacts& facts, System system,
                   int precision_bits, ErrorKind kind) {
  assert(system != System::log);
  const auto bound = system == System::fixed ? fixed_bound : float_bound;
  return with_slack(bound(circuit, facts.ranges, precision_bits, kind), kind, facts.slack,
                    facts.largest_answer);
}

}  // namespace problp
