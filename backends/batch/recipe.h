#pragma once

#include <cstdint>

#include "backends/numbers/operator.h"

namespace problp::batch {

enum class Kernel : std::uint8_t {
  fixed_sum,
  fixed_product,
  fixed_quotient,
  float_sum,
  float_product,
  float_quotient,
  log_sum,
  log_product,
  log_quotient,
  larger,  // a max in any system
  greater,
  gate,
  merge,
  plain,  // too wide for any lane: the definition itself, a lane at a time
};

// An operator's rules, worked out into shifts and addends. All arithmetic wraps at the lane's
// width, and no value that is shifted down, compared or kept passes `lane_bits`. A log add's table
// has its own needs.
struct Recipe {
  Kernel kernel = Kernel::plain;
  bool meets_zeros = true;
  std::uint8_t lane_bits = 0;
  std::uint8_t left_shift = 0;
  std::uint8_t right_shift = 0;
  std::uint8_t dropped = 0;
  // Precisions: of the operands, of the result, and of the value that is rounded.
  std::uint8_t left_bits = 0;
  std::uint8_t right_bits = 0;
  std::uint8_t result_bits = 0;
  std::uint8_t working_bits = 0;
  std::uint32_t detail = 0;  // the number of a log add's table, or of a plain operator
  std::uint64_t left_offset = 0;
  std::uint64_t right_offset = 0;
  std::uint64_t increment = 0;  // before the dropped bits go
  std::uint64_t rebias = 0;     // of a float, after that
};

Recipe recipe_for(const Operator& op);

}  // namespace problp::batch
