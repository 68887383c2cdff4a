#include "backends/numbers/whole.h"

#include "backends/numbers/log.h"

namespace problp {

Operator WholeNumbers::as_max(const Operator& op) {
  return {.operation = Operation::max, .left = op.left, .right = op.right, .result = op.left};
}

WideCode WholeNumbers::apply(const Operator& op, Code left, Code right) {
  if (op.operation == Operation::gate) return left == 0 ? 0 : right;
  if (op.operation == Operation::merge) return left | right;
  return is_greater(op.left, left, op.right, right) ? 1 : 0;
}

bool is_greater(const Format& left_format, Code left, const Format& right_format, Code right) {
  if (left == 0 || right == 0) return left != 0;
  const Logarithmic::Steps steps = Logarithmic::steps(
      WholeNumbers::as_max({.left = left_format, .right = right_format, .result = {}}));
  return (WideUnsigned{left} << steps.left_shift) + static_cast<WideUnsigned>(steps.left_offset) >
         (WideUnsigned{right} << steps.right_shift) + static_cast<WideUnsigned>(steps.right_offset);
}

}  // namespace problp
