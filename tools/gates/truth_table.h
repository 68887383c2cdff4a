#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace problp::gates {

// One bit for each of 64 simulations that run side by side.
using Lanes = std::uint64_t;

// Bit i is the value where the variables are the bits of i, the first lowest.
using TruthTable = std::uint64_t;
inline constexpr std::size_t kMostVariables = 6;

// From a Liberty function such as "!(A B) + C'"; nothing if it is not one of these variables.
std::optional<TruthTable> truth_table(std::string_view function,
                                      std::span<const std::string> variables);

Lanes look_up(TruthTable table, std::span<const Lanes> variables);

}  // namespace problp::gates
