#pragma once

#include <cstddef>

// Models past these sizes are refused before memory is spent on them. docs/formats.md lists them.
namespace problp {

inline constexpr std::size_t kMostStatesPerVariable = std::size_t{1} << 16U;
inline constexpr std::size_t kMostStatesPerModel = std::size_t{1} << 22U;
inline constexpr std::size_t kMostEntriesPerTable = std::size_t{1} << 24U;
inline constexpr std::size_t kMostEntriesPerModel = std::size_t{1} << 26U;

}  // namespace problp
