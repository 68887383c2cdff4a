#pragma once

#include <span>
#include <string>
#include <vector>

#include "dsl/base/parallel.h"
#include "dsl/compile/compile.h"
#include "dsl/network/model.h"
#include "dsl/network/query.h"
#include "tools/cli/command.h"

// The options that several commands share, and what they stand for.
namespace problp::cli {

// The names in the values of a LIST option. A value that is a known variable's whole name is that
// variable, even if it holds a comma.
std::vector<std::string> names_in(const std::vector<std::string>& lists,
                                  std::span<const Variable> known = {});

// MODEL, --normalize and --weights.
Options model_options();
Model model_from(const Arguments& arguments);

// --query and all that describes it.
Options query_options();
Query query_from(const Arguments& arguments, const Model& model);

// --max-operations.
Options limit_options();
CompileLimits limits_from(const Arguments& arguments);

// --jobs and --vector-target.
Options crew_options();
Crew crew_from(const Arguments& arguments);

// --evidence.
Options evidence_options(bool required = true);
std::vector<Evidence> evidence_from(const Arguments& arguments, const Model& model,
                                    const Signature& signature);

}  // namespace problp::cli
