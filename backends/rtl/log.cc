#include "backends/numbers/log.h"

#include <algorithm>
#include <array>

#include "backends/numbers/log_add_table.h"
#include "backends/rtl/operators.h"

namespace problp::rtl {
namespace {

// One coefficient of every segment, then zeros.
Table column(const LogAddTable& table, int power, int index_bits) {
  std::vector<Code> rows(std::size_t{1} << index_bits);
  for (std::size_t segment = 0; segment < table.segments(); ++segment) {
    rows[segment] = table.coefficient(segment, power);
  }
  return {{{index_bits, rows.size()}}, std::move(rows)};
}

// Where the term is 0 the segment is held at the last row, so that nothing after it toggles.
Word add_term(Logic& logic, const LogAddTable& table, Word distance, Word has_zero) {
  constexpr std::array kNames = {"base", "slope", "curve", "cubic"};
  const LogAddTable::Layout& layout = table.layout();
  const Word x = logic.shift_right(distance, layout.input_bits - layout.index_bits);
  const Word step = logic.slice(x, 0, layout.step_bits);
  const int index_bits = bit_width(table.segments());
  const Word beyond = logic.shift_right(x, layout.step_bits + index_bits);
  const Word negligible = logic.saturate("negligible", has_zero, logic.any("distant", beyond));
  const Word segment =
      logic.saturate("segment", negligible, logic.window(x, layout.step_bits, index_bits));

  const auto coefficient = [&](int power) {
    return logic.table(kNames.at(power), segment, column(table, power, index_bits));
  };
  Word term = coefficient(layout.degree);
  for (int power = layout.degree - 1; power >= 0; --power) {
    const Word fall = logic.multiply("fall", term, step, logic.width(term) + layout.step_bits);
    const Word start = coefficient(power);
    term = logic.subtract("term", start, logic.shift_right(fall, layout.step_bits),
                          logic.width(start));
  }
  return logic.shift_right(term, layout.guard_bits);
}

Word sum_or_max(Logic& logic, const Operator& op, const Operand& a, const Operand& b) {
  const Logarithmic::Steps steps = Logarithmic::steps(op);
  const Word left = aligned(logic, "a_rebiased", a, steps.left_shift, steps.left_offset);
  const Word right = aligned(logic, "b_rebiased", b, steps.right_shift, steps.right_offset);
  const int bits = std::max(logic.width(left), logic.width(right));
  const bool adds = op.operation == Operation::add;

  const Word difference = logic.subtract("difference", left, right, bits + 1);
  const Word b_wins = adds ? logic.bit(difference, bits) : logic.less("b_wins", left, right);
  const Word larger = logic.select("larger", b_wins, right, left);
  const int total_bits = steps.dropped + op.result.bits();
  // The offset has no bits where the term has most of its own, so joining them is nearly free, and
  // one adder then does for both.
  Word addend =
      logic.constant(static_cast<WideUnsigned>(steps.offset >> steps.dropped), op.result.bits());
  if (adds) {
    const Word flipped = logic.flip("flipped", b_wins, logic.slice(difference, 0, bits));
    const Word distance = logic.add("distance", flipped, b_wins, bits);
    const Word has_zero =
        logic.invert("has_zero", logic.gate("both_positive", a.positive, b.positive));
    addend = logic.add("moved_term", add_term(logic, *op.table, distance, has_zero), addend,
                       op.result.bits());
  }
  const Word rounding = logic.constant(static_cast<WideUnsigned>(steps.offset), steps.dropped);
  const Word code = logic.shift_right(
      logic.add("total", larger, logic.concat(addend, rounding), total_bits), steps.dropped);
  if (steps.offset >> steps.dropped == 0) return code;  // two zeros have then given 0
  return logic.gate("gated", logic.saturate("either_positive", a.positive, b.positive), code);
}

}  // namespace

Word log_operator(Logic& logic, const Operator& op, const Operand& a, const Operand& b) {
  if (op.operation == Operation::add || op.operation == Operation::max) {
    return sum_or_max(logic, op, a, b);
  }
  const Logarithmic::Steps steps = Logarithmic::steps(op);
  const int bits = steps.dropped + op.result.bits();
  const Word left = logic.shift_left(a.value, steps.left_shift);
  const Word right = logic.shift_left(b.value, steps.right_shift);
  const Word exact =
      op.operation == Operation::multiply
          ? logic.sum("total", {left, right}, steps.offset, bits)
          : logic.subtract("difference", logic.sum("moved", {left}, steps.offset, bits), right,
                           bits);
  return zero_unless_both(logic, a, b, logic.shift_right(exact, steps.dropped));
}

}  // namespace problp::rtl
