#include "backends/numbers/code_range.h"

#include <algorithm>

#include "backends/numbers/arithmetic.h"
#include "backends/numbers/by_unit.h"

namespace problp {
namespace {

WideCode apply_to(const Operator& op, WideCode left, WideCode right) {
  return apply(op, static_cast<Code>(left), static_cast<Code>(right));
}

void include(CodeRange& range, WideCode least, WideCode most) {
  range.least = range.can_be_positive ? std::min(range.least, least) : least;
  range.most = range.can_be_positive ? std::max(range.most, most) : most;
  range.can_be_positive = true;
}

// Every operator is monotone in each operand, but for a log add: that is a monotone function plus
// a bounded error, and never below the max.
void include_positive_pairs(CodeRange& range, const Operator& op, const CodeRange& a,
                            const CodeRange& b) {
  if (op.operation == Operation::divide) {
    include(range, apply_to(op, a.least, b.most), apply_to(op, a.most, b.least));
  } else if (op.table == nullptr) {
    include(range, apply_to(op, a.least, b.least), apply_to(op, a.most, b.most));
  } else {
    Operator max = op;
    max.operation = Operation::max;
    const double wobble =
        std::ldexp(rounding_error(op).log_ratio.width(), op.result.precision_bits);
    include(range, apply_to(max, a.least, b.least),
            apply_to(op, a.most, b.most) + static_cast<WideCode>(wobble));
  }
}

CodeRange range_of_whole(Operation operation, const CodeRange& a, const CodeRange& b) {
  if (operation == Operation::greater) return {true, true, 1, 1};
  if (operation == Operation::gate) {
    if (!a.can_be_positive) return {};
    return {a.can_be_zero || b.can_be_zero, b.can_be_positive, b.least, b.most};
  }
  CodeRange range{.can_be_zero = a.can_be_zero && b.can_be_zero};
  for (const CodeRange& operand : {a, b}) {
    if (operand.can_be_positive) include(range, operand.least, operand.most);
  }
  // Where the evidence is impossible, operands may differ and their bits mix.
  if (range.least < range.most) {
    range.most = (WideCode{1} << bit_width(static_cast<WideUnsigned>(range.most))) - 1;
  }
  return range;
}

struct CodeRanges {
  using Value = CodeRange;
  [[nodiscard]] Value leaf(NodeId id) const { return range_of(datapath.units[id].codes); }
  [[nodiscard]] Value combine(NodeId id, const Value& a, const Value& b) const {
    CodeRange range = range_of(datapath.operator_at(id), a, b);
    range.most = std::min<WideCode>(range.most, datapath.format(id).largest_code());
    return range;
  }
  const Datapath& datapath;
};

}  // namespace

CodeRange range_of(std::span<const Code> codes) {
  CodeRange range{.can_be_zero = std::ranges::find(codes, 0) != codes.end()};
  for (const Code code : codes) {
    if (code != 0) include(range, code, code);
  }
  return range;
}

CodeRange range_of(const Operator& op, const CodeRange& left, const CodeRange& right) {
  if (op.result.system == System::state) return range_of_whole(op.operation, left, right);
  const bool selects = op.operation == Operation::add || op.operation == Operation::max;
  CodeRange range{.can_be_zero = selects ? left.can_be_zero && right.can_be_zero
                                         : left.can_be_zero || right.can_be_zero};
  if (left.can_be_positive && right.can_be_positive) include_positive_pairs(range, op, left, right);
  if (selects && left.can_be_positive && right.can_be_zero) {
    include(range, apply_to(op, left.least, 0), apply_to(op, left.most, 0));
  }
  if (selects && right.can_be_positive && left.can_be_zero) {
    include(range, apply_to(op, 0, right.least), apply_to(op, 0, right.most));
  }
  if (op.result.system == System::fixed && range.can_be_positive && range.least == 0) {
    return range.most == 0 ? CodeRange{} : CodeRange{true, true, 1, range.most};
  }
  return range;
}

IdVector<NodeId, CodeRange> code_ranges(const Datapath& datapath) {
  return traverse(*datapath.circuit, ByUnit{CodeRanges{datapath}});
}

}  // namespace problp
