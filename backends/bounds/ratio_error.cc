#include "backends/bounds/ratio_error.h"

#include <algorithm>
#include <numbers>

#include "backends/exact/slack.h"
#include "backends/numbers/arithmetic.h"
#include "backends/numbers/by_unit.h"

namespace problp {
namespace {

// Covers decoding a code, and dividing it by the exact value.
constexpr double kLeafMargin = 8 * Real::kRounding;

Interval leaf_error(Real computed, Real exact) {
  if (exact.is_zero()) return Interval::nothing();
  if (computed.is_zero()) return Interval::everything();
  return Interval::around((computed / exact).log2(), kLeafMargin);
}

// The most that a / (a + b) can be.
double largest_share(const ExactRange& a, const ExactRange& b) {
  if (a.most.is_zero()) return 0;
  return b.can_be_zero ? 1 : std::min(1.0, up(upper_double(a.most / (a.most + b.least))));
}

// A sum's error is log2(s * 2^x + (1 - s) * 2^y), for a's share s. That is at least the weighted
// mean of x and y (Jensen), and at most ln(2) * (x - y)^2 / 8 above it (Hoeffding).
Interval mix(Interval x, Interval y, const ExactRange& a, const ExactRange& b) {
  const Interval either = hull(x, y);
  if (!either.is_finite()) return Interval::everything();
  const double most = largest_share(a, b);
  const double least = 1 - largest_share(b, a);
  const auto mean = [](double share, double p, double q) { return share * p + (1 - share) * q; };
  const double gap = x.high - y.high;
  const double margin = kOutward * (std::abs(either.low) + std::abs(either.high));
  const double low = std::min(mean(least, x.low, y.low), mean(most, x.low, y.low));
  const double high = std::max(mean(least, x.high, y.high), mean(most, x.high, y.high)) +
                      up(std::numbers::ln2 * gap * gap / 8);
  return {std::max(either.low, down(low - margin)), std::min(either.high, up(high + margin))};
}

// An absolute rounding error as a ratio, for a value of at least least * 2^before.low.
Interval as_ratio(Interval absolute, Real least, Interval before) {
  if (absolute == Interval{} || least.is_zero()) return {};
  if (!before.is_finite()) return Interval::everything();
  const Real floor = down(least * Real::exp2(before.low));
  const double below = up(upper_double(Real(std::abs(absolute.low)) / floor));
  const double above = up(upper_double(Real(absolute.high) / floor));
  if (below >= 1) return Interval::everything();
  return {down(std::log1p(-below) * std::numbers::log2e),
          up(std::log1p(above) * std::numbers::log2e)};
}

struct Ratios {
  using Value = RatioError;

  [[nodiscard]] Value leaf(NodeId id) const {
    const Unit& unit = datapath.units[id];
    const std::vector<Probability> exact = leaf_values(*datapath.circuit, id);
    Value error{.total = Interval::nothing(), .own = {}, .rows = {}};
    error.rows.reserve(exact.size());
    for (std::size_t row = 0; row < exact.size(); ++row) {
      error.rows.push_back(leaf_error(decode(unit.format, unit.codes[row]), exact[row]));
      error.total = hull(error.total, error.rows.back());
    }
    if (error.total.is_empty()) error.total = {};
    return error;
  }

  [[nodiscard]] Value combine(NodeId id, const Value& a, const Value& b) const {
    if ((*datapath.circuit)[id].is_whole()) return {};
    const Interval before = inherited((*datapath.circuit)[id], a.total, b.total);
    const RoundingError rounding = rounding_error(datapath.operator_at(id));
    const Interval own = rounding.log_ratio + as_ratio(rounding.absolute, ranges[id].least, before);
    return {.total = before + own, .own = own, .rows = {}};
  }

  [[nodiscard]] Interval inherited(const Node& node, Interval a, Interval b) const {
    if (node.operation == Operation::multiply) return a + b;
    if (node.operation == Operation::max) return hull(a, b);
    // A quotient that is cut off at 1 moves towards its exact value.
    if (node.operation == Operation::divide) return hull(a - b, {});
    return mix(a, b, ranges[node.left()], ranges[node.right()]);
  }

  const Datapath& datapath;
  const ExactRanges& ranges;
};

}  // namespace

RatioErrors ratio_errors(const Datapath& datapath, const ExactRanges& ranges) {
  return traverse(*datapath.circuit, ByUnit{Ratios{datapath, ranges}});
}

double relative_error(Interval log_ratio) {
  const auto change = [](double bits) { return std::expm1(bits * std::numbers::ln2); };
  return up(std::max({0.0, change(up(log_ratio.high)), -change(down(log_ratio.low))}));
}

}  // namespace problp
