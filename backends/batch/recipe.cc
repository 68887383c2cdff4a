#include "backends/batch/recipe.h"

#include <algorithm>

#include "backends/numbers/arithmetic.h"
#include "backends/numbers/log_add_table.h"

namespace problp::batch {
namespace {

std::uint8_t small(int bits) { return static_cast<std::uint8_t>(std::min(bits, 255)); }

class Writer {
 public:
  explicit Writer(const Operator& op) : op_(op) {
    recipe_.left_bits = small(op.left.precision_bits);
    recipe_.right_bits = small(op.right.precision_bits);
    recipe_.result_bits = small(op.result.precision_bits);
    need(std::max({op.left.bits(), op.right.bits(), op.result.bits()}));
  }

  Recipe write() && {
    const System system = op_.result.system;
    if (system == System::state) {
      decision();
    } else if (system == System::fixed) {
      fixed();
    } else if (system == System::log || op_.operation == Operation::max) {
      logarithmic();
    } else {
      floating();
    }
    if (recipe_.lane_bits > kMostBits) return {.kernel = Kernel::plain, .lane_bits = kMostBits};
    return recipe_;
  }

 private:
  void need(int bits) { recipe_.lane_bits = std::max(recipe_.lane_bits, small(bits)); }

  void choose(Kernel add, Kernel multiply, Kernel divide) {
    recipe_.kernel = op_.operation == Operation::add        ? add
                     : op_.operation == Operation::multiply ? multiply
                     : op_.operation == Operation::divide   ? divide
                                                            : Kernel::larger;
  }

  void shift(int left, int right) {
    recipe_.left_shift = small(left);
    recipe_.right_shift = small(right);
    need(std::max({op_.left.bits() + left, op_.right.bits() + right}));
  }

  void align(const Logarithmic::Steps& steps) {
    shift(steps.left_shift, steps.right_shift);
    recipe_.left_offset = static_cast<Code>(steps.left_offset);
    recipe_.right_offset = static_cast<Code>(steps.right_offset);
    const auto most = [](const Format& format, int places, WideCode offset) {
      return (WideUnsigned{format.largest_code()} << places) + static_cast<WideUnsigned>(offset);
    };
    need(bit_width(most(op_.left, steps.left_shift, steps.left_offset)));
    need(bit_width(most(op_.right, steps.right_shift, steps.right_offset)));
  }

  void round(int dropped) {
    recipe_.dropped = small(dropped);
    recipe_.increment = static_cast<Code>(rounding_increment(op_.result.rounding, dropped));
  }

  void decision() {
    recipe_.kernel = op_.operation == Operation::gate ? Kernel::gate : Kernel::merge;
    if (op_.operation != Operation::greater) return;
    recipe_.kernel = Kernel::greater;
    align(Logarithmic::steps(WholeNumbers::as_max(op_)));
  }

  // A result fits its format, so the value that is rounded fits that and the dropped bits.
  void fixed() {
    choose(Kernel::fixed_sum, Kernel::fixed_product, Kernel::fixed_quotient);
    const FixedPoint::Steps steps = FixedPoint::steps(op_);
    shift(steps.left_shift, steps.right_shift);
    round(steps.dropped);
    need(op_.result.bits() + steps.dropped);
    if (op_.operation != Operation::divide) return;
    need(std::max(op_.right.bits() + steps.right_shift + 1, op_.result.precision_bits + 2));
  }

  void logarithmic() {
    choose(Kernel::log_sum, Kernel::log_product, Kernel::log_quotient);
    const Logarithmic::Steps steps = Logarithmic::steps(op_);
    align(steps);
    recipe_.dropped = small(steps.dropped);
    recipe_.increment = static_cast<Code>(steps.offset);
    need(op_.result.bits() + steps.dropped);
    if (op_.table == nullptr) return;
    // The larger operand alone must not come out negative, and range analysis has seen to that.
    need(op_.table->layout().input_bits + 1);
  }

  // Each gives a significand in [1, 4) with `working_bits` of fraction, and an exponent.
  void floating() {
    choose(Kernel::float_sum, Kernel::float_product, Kernel::float_quotient);
    const int left = op_.left.precision_bits;
    const int right = op_.right.precision_bits;
    const int result = op_.result.precision_bits;
    int bits = left + right;
    std::int64_t bias = op_.left.bias + op_.right.bias;
    if (op_.operation == Operation::add) {
      align(Logarithmic::steps(WholeNumbers::as_max(op_)));
      bits = std::max({left, right, result + 1});
      bias = std::max(op_.left.bias, op_.right.bias);
    } else if (op_.operation == Operation::divide) {
      recipe_.left_shift = small(std::max(right - left, 0));
      recipe_.right_shift = small(std::max(left - right, 0));
      need(std::max(left, right) + 2);
      bits = result + 1;
      bias = op_.left.bias - op_.right.bias + 1;
    }
    recipe_.working_bits = small(bits);
    round(std::max(bits + 1 - result, 0));
    need(std::max(bits, result) + 3);
    recipe_.rebias = static_cast<Code>(op_.result.bias - bias - 1) << result;
  }

  const Operator& op_;
  Recipe recipe_;
};

}  // namespace

Recipe recipe_for(const Operator& op) { return Writer(op).write(); }

}  // namespace problp::batch
