#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>

#include "dsl/base/real.h"
#include "dsl/formats/source.h"
#include "dsl/network/network.h"

namespace problp {

// What the literals of a compiled circuit stand for.
struct LiteralMap {
  struct Meaning {
    Probability weight = 1;
    std::optional<std::pair<VariableId, State>> indicator = std::nullopt;
  };

  Variables variables;  // with numbered states; empty if the file names none
  std::unordered_map<std::int64_t, Meaning> literals;
  std::size_t boolean_count = 0;  // the largest Boolean variable that it mentions
};

// Reads ACE's .lmap, or DIMACS lines `c p weight LITERAL WEIGHT 0`.
LiteralMap read_literal_map(const Source& source);

}  // namespace problp
