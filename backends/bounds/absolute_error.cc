#include "backends/bounds/absolute_error.h"

#include <algorithm>

#include "backends/bounds/ratio_error.h"
#include "backends/numbers/arithmetic.h"
#include "backends/numbers/by_unit.h"

namespace problp {
namespace {

// Past any double, so it ends as an infinite bound.
constexpr Real kUnbounded = Real::power_of_two(1 << 20);

struct Absolutes {
  using Value = AbsoluteError;

  [[nodiscard]] Value leaf(NodeId id) const {
    const Unit& unit = datapath.units[id];
    const std::vector<Probability> exact = leaf_values(*datapath.circuit, id);
    Value error;
    for (std::size_t row = 0; row < exact.size(); ++row) {
      const Real computed = decode(unit.format, unit.codes[row]);
      if (up(computed) > exact[row]) {
        error.above = std::max(error.above, up(distance(up(computed), exact[row])));
      }
      if (down(computed) < exact[row]) {
        error.below = std::max(error.below, up(distance(down(computed), exact[row])));
      }
    }
    return error;
  }

  [[nodiscard]] Value combine(NodeId id, const Value& a, const Value& b) const {
    if ((*datapath.circuit)[id].is_whole()) return {};
    const Value before = inherited(id, a, b);
    const auto [ratio, absolute] = rounding_error(datapath.operator_at(id));
    const Real most = ranges[id].most;
    const Real unrounded = up(most + before.above);
    const Real below = Real(std::abs(absolute.low)) + unrounded * relative_error({ratio.low, 0});
    const Real above = Real(absolute.high) + unrounded * relative_error({0, ratio.high});
    // Nothing computed is negative.
    return {std::min(up(before.below + below), most), up(before.above + above)};
  }

  [[nodiscard]] Value inherited(NodeId id, const Value& a, const Value& b) const {
    const Node& node = (*datapath.circuit)[id];
    if (node.operation == Operation::add) return {up(a.below + b.below), up(a.above + b.above)};
    if (node.operation == Operation::max) {
      return {std::max(a.below, b.below), std::max(a.above, b.above)};
    }
    const ExactRange& left = ranges[node.left()];
    const ExactRange& right = ranges[node.right()];
    if (node.operation == Operation::multiply) {
      return {up(left.most * b.below + right.most * a.below),
              up(left.most * b.above + right.most * a.above + a.above * b.above)};
    }
    // (n + x) / (d + y) - q = (x - q * y) / (d + y), for the exact quotient q = n / d.
    if (right.least <= b.below) return {kUnbounded, kUnbounded};
    const Real divisor = down(distance(right.least, b.below));
    return {up((a.below + ranges[id].most * b.above) / divisor),
            up((a.above + ranges[id].most * b.below) / divisor)};
  }

  const Datapath& datapath;
  const ExactRanges& ranges;
};

}  // namespace

AbsoluteErrors absolute_errors(const Datapath& datapath, const ExactRanges& ranges) {
  return traverse(*datapath.circuit, ByUnit{Absolutes{datapath, ranges}});
}

}  // namespace problp
