#include "backends/numbers/whole.h"

#include <algorithm>

#include "backends/numbers/log.h"
#include "backends/rtl/operators.h"

namespace problp::rtl {
namespace {

// All the comparisons run side by side, and a tree of multiplexers follows.
Word choose_run(Logic& logic, Word key, const Binning& raw, std::span<const Binning::Run> runs) {
  if (runs.size() == 1) return logic.constant(runs.front().code);
  const std::size_t half = runs.size() / 2;
  const Word lower = choose_run(logic, key, raw, runs.first(half));
  const Word upper = choose_run(logic, key, raw, runs.subspan(half));
  const Word start = logic.constant(static_cast<WideUnsigned>(runs[half].first - raw.least()));
  return logic.select("bin", logic.less("below", key, start), lower, upper);
}

}  // namespace

Word whole_operator(Logic& logic, const Operator& op, const Operand& a, const Operand& b) {
  if (op.operation == Operation::gate) return logic.gate("gated", a.positive, b.code);
  if (op.operation == Operation::greater) {
    const Logarithmic::Steps steps = Logarithmic::steps(WholeNumbers::as_max(op));
    const Word left = aligned(logic, "a_rebiased", a, steps.left_shift, steps.left_offset);
    return logic.less("a_wins",
                      aligned(logic, "b_rebiased", b, steps.right_shift, steps.right_offset), left);
  }
  Word merged = logic.constant(0);
  for (int bit = std::max(logic.width(a.code), logic.width(b.code)); bit-- > 0;) {
    const Word own = logic.window(a.code, bit, 1);
    merged = logic.concat(merged, logic.saturate("either", own, logic.window(b.code, bit, 1)));
  }
  return merged;
}

Word bin(Logic& logic, Word port, const Binning& raw) {
  // With its sign inverted, a signed integer compares as an unsigned one.
  const Word sign = logic.invert("not_negative", logic.bit(port, raw.bits - 1));
  return choose_run(logic, logic.concat(sign, logic.slice(port, 0, raw.bits - 1)), raw, raw.runs);
}

}  // namespace problp::rtl
