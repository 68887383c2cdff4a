#pragma once

#include <span>
#include <string>

#include "analysis/options.h"
#include "analysis/search/finding.h"

// What to tell a user whose tolerance is too loose or too tight.
namespace problp {

// Warns if a constant would meet the tolerance, so that the design need say nothing.
void warn_if_vacuous(const Circuit& circuit, Tolerance tolerance, const Warn& warn);

// Why no finding has a datapath, and what would have one.
std::string explain_no_design(std::span<const Finding> findings, Tolerance tolerance,
                              const DesignOptions& options);

// A state that no integer of its sensor reaches is often a mistyped scale.
void warn_of_unreachable_states(const Signature& signature, const Warn& warn);

}  // namespace problp
