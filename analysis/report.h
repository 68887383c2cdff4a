#pragma once

#include <string>

#include "analysis/synthesize.h"

namespace problp {

// The JSON report that docs/report.md describes.
std::string report_json(const Analysis& analysis, const DesignOptions& options = {});

// The same story for a terminal, in one screen.
std::string report_text(const Analysis& analysis, const DesignOptions& options = {});

}  // namespace problp
