#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace problp::compilation {

// Reads one table in the row order of another. For each choice of values for the variables in
// `walked`, the last fastest, gives the position of its entry in a table over `scope`. A variable
// of the scope that is not walked stays at 0. `size_of` gives a variable's number of values.
template <typename Id, typename SizeOf>
std::vector<std::size_t> offsets_in(const std::vector<Id>& scope, const std::vector<Id>& walked,
                                    const SizeOf& size_of) {
  std::vector<std::size_t> offsets = {0};
  for (const Id variable : walked) {
    auto place = std::ranges::find(scope, variable);
    std::size_t stride = 0;
    if (place != scope.end()) {
      for (stride = 1; ++place != scope.end();) stride *= size_of(*place);
    }
    const std::size_t size = size_of(variable);
    std::vector<std::size_t> longer;
    longer.reserve(offsets.size() * size);
    for (const std::size_t offset : offsets) {
      for (std::size_t value = 0; value < size; ++value) longer.push_back(offset + value * stride);
    }
    offsets = std::move(longer);
  }
  return offsets;
}

}  // namespace problp::compilation
