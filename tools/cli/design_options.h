#pragma once

#include "analysis/options.h"
#include "tools/cli/command.h"

namespace problp::cli {

// MODEL, QUERY and TOLERANCE: all that names one design.
Options design_options();

struct Request {
  Model model;
  Query query;
  Tolerance tolerance;
  DesignOptions options;
};

// Finds faults of usage before it reads the model.
Request request_from(const Arguments& arguments);

}  // namespace problp::cli
