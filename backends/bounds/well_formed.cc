#include "backends/bounds/well_formed.h"

#include <fmt/core.h>

#include <algorithm>

#include "backends/numbers/arithmetic.h"
#include "backends/numbers/by_unit.h"
#include "backends/numbers/code_range.h"
#include "backends/numbers/fit.h"

namespace problp {
namespace {

void require(bool holds, NodeId id, const char* fault) {
  if (!holds) throw Infeasible(fmt::format("node {} {}", index(id), fault));
}

bool is_legal(const Format& format) {
  return format.precision_bits >= 0 &&
         format.precision_bits <= most_precision_bits(format.system) && format.bits() >= 1 &&
         format.bits() <= kMostBits && std::abs(format.bias) <= kMostBias &&
         (format.system != System::floating || format.range_bits >= 1) &&
         (format.bias == 0 || format.system == System::floating || format.system == System::log);
}

bool keeps_zeros(const std::vector<Probability>& exact, const std::vector<Code>& codes) {
  return std::ranges::equal(
      exact, codes, [](Probability value, Code code) { return code == 0 || !value.is_zero(); });
}

bool table_matches(const Operator& op) {
  if (op.result.system != System::log || op.operation != Operation::add) return op.table == nullptr;
  const int bits = op.result.precision_bits;
  return op.table != nullptr && op.table->layout().output_bits == bits &&
         op.table->layout().input_bits == bits + Logarithmic::steps(op).dropped;
}

bool is_exact(const Operator& op) {
  const RoundingError error = rounding_error(op);
  return error.log_ratio == Interval{} && error.absolute == Interval{};
}

struct CheckedRanges {
  using Value = CodeRange;

  [[nodiscard]] Value leaf(NodeId id) const {
    return checked(id, range_of(datapath.units[id].codes));
  }

  [[nodiscard]] Value combine(NodeId id, const Value& a, const Value& b) const {
    const Operator op = datapath.operator_at(id);
    CodeRange range = range_of(op, a, b);
    if (op.operation == Operation::divide) {
      range.most = std::min(range.most, quotient_ceiling(op.result, headroom));
    }
    return checked(id, range);
  }

  [[nodiscard]] Value checked(NodeId id, const Value& range) const {
    const Format& format = datapath.format(id);
    if (range.can_be_positive) {
      require(range.least >= least_code(format), id, "can underflow its format");
      require(range.most <= format.largest_code(), id, "can overflow its format");
    }
    return range;
  }

  const Datapath& datapath;
  double headroom;
};

}  // namespace

void check_units(const Datapath& datapath) {
  const Circuit& circuit = *datapath.circuit;
  assert(datapath.units.size() == circuit.size());
  const System system = datapath.system();
  for (const NodeId id : ids(datapath.units)) {
    const Unit& unit = datapath.units[id];
    const bool is_whole = circuit[id].is_whole();
    require(unit.format.system == (is_whole ? System::state : system) && is_legal(unit.format) &&
                (!is_whole || unit.format.precision_bits == 0),
            id, "has an illegal format");
    if (circuit[id].operation == Operation::state) {
      require(unit.codes == std::vector<Code>{index(Circuit::state(circuit[id]))}, id,
              "has the wrong code");
    } else if (circuit[id].is_leaf()) {
      require(keeps_zeros(leaf_values(circuit, id), unit.codes), id, "has the wrong codes");
    } else {
      require(table_matches(datapath.operator_at(id)), id, "has the wrong table");
      require(!circuit.must_be_exact(id) || is_exact(datapath.operator_at(id)), id,
              "rounds a score that is being compared");
    }
  }
}

void check_ranges(const Datapath& datapath, double quotient_headroom) {
  traverse(*datapath.circuit, ByUnit{CheckedRanges{datapath, quotient_headroom}});
}

double quotient_headroom(const Circuit& circuit, const ExactRanges& ranges,
                         const RatioErrors& errors) {
  double headroom = 0;
  for (const NodeId id : ids(ranges)) {
    if (circuit[id].operation != Operation::divide || ranges[id].most.is_zero()) continue;
    headroom = std::max(headroom, up(up(ranges[id].most.log2()) + errors[id].total.high));
  }
  return headroom + kOutward;
}

}  // namespace problp
