#pragma once

#include <optional>

#include "analysis/synthesize.h"
#include "backends/numbers/datapath.h"
#include "tests/support/property.h"

namespace problp::testing {

// The largest error of a datapath against brute force, over every evidence.
double true_worst_case(const Problem& problem, const Datapath& datapath, ErrorKind kind);
double true_worst_case(const Problem& problem, const Signature& signature, ErrorKind kind,
                       const std::function<Answer(const Evidence&)>& answer);

// Throws unless the design keeps its promise on every evidence.
void require_guarantee(const Problem& problem, const Design& design);

// Nothing if no design of 64 bits meets the tolerance.
std::optional<Analysis> try_analyze(const Problem& problem, Tolerance tolerance,
                                    const DesignOptions& options);

// Differs from problem to problem, and never from run to run.
std::uint64_t seed_of(const Problem& problem);

}  // namespace problp::testing
