#pragma once

#include <memory>

#include "analysis/options.h"
#include "backends/bounds/analytic.h"

namespace problp {

// Makes designs of one query in formats that the user chooses.
class ForcedDesigns {
 public:
  ForcedDesigns(const Model& model, const Query& query, Tolerance tolerance,
                const DesignOptions& options);

  // The bound may be past the tolerance. Throws Infeasible if the format's range is too small.
  [[nodiscard]] Design in(const ForcedFormat& format) const;

 private:
  std::shared_ptr<const Circuit> circuit_;
  CircuitFacts facts_;
  Tolerance tolerance_;
  Method method_;
  std::optional<int> stages_;
};

}  // namespace problp
