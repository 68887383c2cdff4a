#pragma once

#include <optional>
#include <string>

#include "dsl/base/error.h"
#include "dsl/network/model.h"

namespace problp {

struct ReadOptions {
  // Divide each row of a conditional table by its sum, however far that is from 1.
  bool normalize = false;
  // The literals' weights for an .nnf or .ac circuit: an .lmap, or DIMACS `c p weight` lines.
  std::optional<std::string> weights = std::nullopt;
};

// Reads a model in any format of docs/formats.md, going by its content where the suffix does not
// tell.
Model read_model(const std::string& path, const ReadOptions& options = {},
                 const Warn& warn = ignore_warning);

}  // namespace problp
