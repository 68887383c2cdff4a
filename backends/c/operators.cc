#include "backends/c/operators.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "backends/numbers/fixed.h"
#include "backends/numbers/log.h"
#include "backends/numbers/log_add_table.h"

namespace problp::c {
namespace {

Term power_of_two(int exponent) { return literal(WideUnsigned{1} << exponent); }

class Writer {
 public:
  Writer(const Routine& routine, const Table* coefficients)
      : routine_(routine), op_(routine.op), coefficients_(coefficients) {}

  Block write() && {
    const System system = op_.result.system;
    const Term result = system == System::state           ? whole()
                        : system == System::fixed         ? fixed()
                        : op_.operation == Operation::max ? larger_code()
                        : system == System::log           ? logarithmic()
                                                          : floating();
    block_.add(returning(result), result.cost);
    return std::move(block_);
  }

 private:
  Term whole() {
    if (op_.operation == Operation::merge) return a_ | b_;
    if (op_.operation == Operation::gate) return choose(is_zero(a_), literal(0), b_);
    const int bits = std::max(op_.left.precision_bits, op_.right.precision_bits);
    return choose(b_ << (bits - op_.right.precision_bits) < a_ << (bits - op_.left.precision_bits),
                  literal(1), literal(0));
  }

  Term fixed() {
    const auto [left_shift, right_shift, dropped] = FixedPoint::steps(op_);
    const Term a = a_ << left_shift;
    const Term b = b_ << right_shift;
    if (op_.operation == Operation::add) return round(a + b, dropped);
    if (op_.operation == Operation::multiply) return round(a * b, dropped);
    if (op_.operation == Operation::max) return round(choose(a < b, b, a), dropped);
    if (routine_.right.can_be_zero) return_if(is_zero(b_), literal(0));
    return_if(a >= b, power_of_two(precision()));
    return round(quotient(at_most(b.most, a) << 1, b, precision() + dropped), dropped);
  }

  // In float and log alike, codes with the same precision compare and round as integers.
  Term larger_code() {
    const int bits = std::max({op_.left.precision_bits, op_.right.precision_bits, precision()});
    const Term a = a_ << (bits - op_.left.precision_bits);
    const Term b = b_ << (bits - op_.right.precision_bits);
    return round(choose(a < b, b, a), bits - precision());
  }

  Term logarithmic() {
    const Logarithmic::Steps steps = Logarithmic::steps(op_);
    const Term a = a_ << steps.left_shift;
    const Term b = b_ << steps.right_shift;
    if (op_.operation != Operation::add) {
      return_zero_for_zero();
      return round(op_.operation == Operation::multiply ? a + b : a - b, steps.dropped);
    }
    const auto [high, low] = ordered(a, b);
    const Term larger = block_.let("larger", round(high, steps.dropped));
    if (has_zero()) return_if(is_zero(low), larger);
    return larger + log_add_term(high - low, larger);
  }

  Term log_add_term(const Term& distance, const Term& larger) {
    const LogAddTable::Layout& layout = op_.table->layout();
    const Term x = block_.let("x", distance >> (layout.input_bits - layout.index_bits));
    const Term segments = literal(op_.table->segments());
    const Term segment = x >> layout.step_bits;
    return_if(segment >= segments, larger);
    const auto c = coefficients_->fetch(block_, "c", at_most(segments.most - 1, segment));
    Term y = c.back();
    if (layout.degree == 0) return y >> layout.guard_bits;
    const Term t = block_.let("t", low_bits(x, layout.step_bits));
    for (std::size_t power = c.size() - 1; power-- > 0;) {
      y = block_.let(fmt::format("y{}", power), c[power] - ((y * t) >> layout.step_bits));
    }
    return y >> layout.guard_bits;
  }

  Term floating() {
    if (op_.operation == Operation::add) return float_sum();
    return_zero_for_zero();
    const int left = op_.left.precision_bits;
    const int right = op_.right.precision_bits;
    if (op_.operation == Operation::multiply) {
      return pack((a_ >> left) + (b_ >> right), significand(a_, left) * significand(b_, right),
                  left + right, literal(1));
    }
    // Twice the significands' ratio lies between 1 and 4.
    const int bits = std::max(left, right);
    const Term twice = quotient(significand(a_, left) << (bits - left),
                                significand(b_, right) << (bits - right), precision() + 3);
    return pack(a_ >> left, twice, precision() + 1, (b_ >> right) + literal(2));
  }

  Term float_sum() {
    const int common = std::max(op_.left.precision_bits, op_.right.precision_bits);
    const int bits = std::max(common, precision() + 1);
    const auto [high, low] = ordered(a_ << (common - op_.left.precision_bits),
                                     b_ << (common - op_.right.precision_bits));
    if (routine_.left.can_be_zero && routine_.right.can_be_zero) {
      return_if(is_zero(high), literal(0));
    }
    const Term exponent = block_.let("exponent", high >> common);
    const Term gap = block_.let("gap", exponent - (low >> common));
    const Condition is_lost = either(has_zero() ? is_zero(low) : Condition{},
                                     gap >= literal(static_cast<unsigned>(bits) + 1));
    const Term addend = block_.let(
        "addend",
        choose(is_lost, literal(0), (significand(low, common) << (bits - common)) >> gap));
    return pack(exponent, (significand(high, common) << (bits - common)) + addend, bits,
                literal(1));
  }

  static Term significand(const Term& code, int bits) {
    return low_bits(code, bits) + power_of_two(bits);
  }

  // The code of a value in [1, 4) with `bits` of fraction, times 2^(exponent + 1 - less). The
  // significand's leading 1 adds itself to the exponent, as does a carry from rounding.
  Term pack(const Term& exponent, const Term& value, int bits, const Term& less) {
    const Term raw = block_.let("raw", at_most(all_ones(bits + 2), value));
    const Term carry = block_.let("carry", raw >> (bits + 1));
    const Term normal =
        block_.let("normal", choose(is_zero(carry), at_most(all_ones(bits + 1), raw) << 1, raw));
    const int dropped = bits + 1 - precision();
    return ((exponent + carry) << precision()) +
           (dropped >= 0 ? round(normal, dropped) : normal << -dropped) - (less << precision());
  }

  // The first `bits` bits of a ratio below 2, a bit at a time: few processors here can divide.
  Term quotient(const Term& numerator, const Term& denominator, int bits) {
    const Term divisor = block_.let("divisor", denominator);
    const Term rest = block_.variable("rest", numerator, (divisor << 1).most);
    const Term result = block_.variable("quotient", literal(0), all_ones(bits));
    Block fits;
    fits.assign(rest, rest - divisor);
    fits.assign(result, at_most(result.most - 1, result) + literal(1));
    Block step;
    step.assign(result, at_most(result.most >> 1U, result) << 1);
    step.when(rest >= divisor, fits);
    step.assign(rest, at_most(divisor.most, rest) << 1);
    block_.repeat(fmt::format("for (int bit = 0; bit < {}; ++bit)", bits), step, bits);
    return result;
  }

  std::pair<Term, Term> ordered(const Term& a, const Term& b) {
    const WideUnsigned most = std::max(a.most, b.most);
    const Term high = block_.variable("high", a, most);
    const Term low = block_.variable("low", b, most);
    Block swap;
    const Term other = swap.let("other", high);
    swap.assign(high, low);
    swap.assign(low, other);
    block_.when(high < low, swap, Cost::of(2.0 * register_count(high.type)));
    return {high, low};
  }

  [[nodiscard]] int precision() const { return op_.result.precision_bits; }
  [[nodiscard]] bool has_zero() const {
    return routine_.left.can_be_zero || routine_.right.can_be_zero;
  }
  [[nodiscard]] Term round(const Term& value, int dropped) const {
    return rounded(value, dropped, op_.result.rounding);
  }
  [[nodiscard]] std::string returning(const Term& value) const {
    return fmt::format("return {};", passed_as(type_holding(routine_.result_most), value));
  }
  void return_if(const Condition& condition, const Term& value) {
    block_.when(condition, returning(value), {.bytes = value.is_literal() ? 4.0 : 0.0});
  }
  void return_zero_for_zero() {
    return_if(either(routine_.left.can_be_zero ? is_zero(a_) : Condition{},
                     routine_.right.can_be_zero ? is_zero(b_) : Condition{}),
              literal(0));
  }

  const Routine& routine_;
  const Operator& op_;
  const Table* coefficients_;
  const Term a_ = named("a", routine_.left.most);
  const Term b_ = named("b", routine_.right.most);
  Block block_;
};

}  // namespace

Table define_log_add_table(Source& source, std::string_view suffix, const LogAddTable& table) {
  std::vector<Column> columns;
  for (int power = 0; power <= table.layout().degree; ++power) {
    Column& column = columns.emplace_back(fmt::format("c{}", power));
    for (std::size_t segment = 0; segment < table.segments(); ++segment) {
      column.values.push_back(table.coefficient(segment, power));
    }
  }
  return source.table(suffix,
                      fmt::format("log2(1 + 2^-x): a polynomial of degree {} on each segment of x.",
                                  table.layout().degree),
                      columns);
}

Block routine_body(const Routine& routine, const Table* coefficients) {
  return Writer(routine, coefficients).write();
}

}  // namespace problp::c
