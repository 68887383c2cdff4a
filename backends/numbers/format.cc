#include "backends/numbers/format.h"

#include <fmt/core.h>

#include <array>
#include <bit>

#include "dsl/base/id.h"

namespace problp {

std::string_view name_of(System system) {
  return std::array{"fixed", "float", "log", "state"}.at(index(system));
}

int bit_width(WideUnsigned value) {
  const auto high = static_cast<Code>(value >> 64U);
  return static_cast<int>(high != 0 ? 64 + std::bit_width(high)
                                    : std::bit_width(static_cast<Code>(value)));
}

std::string to_string(const Format& format) {
  return fmt::format("{}:{},{}", name_of(format.system), format.range_bits, format.precision_bits);
}

}  // namespace problp
