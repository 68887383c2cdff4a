#pragma once

#include <string>
#include <vector>

#include "dsl/formats/source.h"
#include "dsl/network/dataset.h"
#include "dsl/network/network.h"

// Tables of labelled rows to learn from, as docs/learning.md describes them.
namespace problp {

struct ColumnChoices {
  std::string target;
  std::vector<std::string> categorical = {};  // states exactly as written, even if they are numbers
  std::vector<std::string> ignore = {};
};

// The target comes first. Another column is one of readings if its cells are numbers.
Dataset read_training_data(const Source& source, const ColumnChoices& choices,
                           const Warn& warn = ignore_warning);

// A column of states for each variable, read as evidence is.
Dataset read_training_data(const Source& source, const Network& network,
                           const Warn& warn = ignore_warning);

}  // namespace problp
