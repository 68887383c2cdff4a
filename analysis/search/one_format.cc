#include "analysis/search/one_format.h"

#include <algorithm>

#include "backends/bounds/paper.h"
#include "backends/bounds/well_formed.h"
#include "backends/numbers/arithmetic.h"
#include "backends/numbers/fit.h"

namespace problp {
namespace {

constexpr int kLeastPrecision = 2;
// Past 64 bits the search goes on only to say how many it would take.
constexpr int kMostPrecisionCounted = 1 << 20;

// The bound falls as precision grows, so bisection finds what counting up would.
std::optional<int> least_precision(const std::function<bool(int)>& meets) {
  int failing = kLeastPrecision - 1;
  int meeting = kMostPrecisionCounted;
  if (!meets(meeting)) return std::nullopt;
  while (meeting - failing > 1) {
    const int middle = std::min((failing + meeting) / 2, 2 * failing + 16);
    (meets(middle) ? meeting : failing) = middle;
  }
  return meeting;
}

// The most precise datapath that fits 64 bits.
std::optional<Format> widest_possible(const std::shared_ptr<const Circuit>& circuit,
                                      const CircuitFacts& facts, System system) {
  constexpr int kTrialPrecision = 24;
  try {
    Format format = one_format_datapath(circuit, facts, system, kTrialPrecision).widest_format();
    format.precision_bits = std::min(most_precision_bits(system), kMostBits - format.range_bits);
    return format;
  } catch (const Infeasible&) {
    return std::nullopt;
  }
}

}  // namespace

Datapath one_format_datapath(const std::shared_ptr<const Circuit>& circuit,
                             const CircuitFacts& facts, System system, int precision_bits,
                             std::optional<int> range_bits) {
  const Plan plan{.system = system,
                  .precisions = {circuit->size(), Precision{precision_bits}},
                  .trim = false,
                  .log_add_degree = 1};
  Datapath datapath = fit_datapath(circuit, plan);
  const double headroom =
      quotient_headroom(*circuit, facts.ranges, ratio_errors(datapath, facts.ranges));
  return with_one_format(std::move(datapath), range_bits, headroom);
}

Finding paper_search(const std::shared_ptr<const Circuit>& circuit, const CircuitFacts& facts,
                     System system, Tolerance tolerance) {
  if (system == System::fixed && tolerance.kind == ErrorKind::relative &&
      circuit->signature().kind == QueryKind::conditional) {
    return {.system = system,
            .datapath = std::nullopt,
            .reason = "the paper method has no relative bound for a conditional in fixed point"};
  }
  const auto bound = [&](int bits) {
    return paper_bound(*circuit, facts, system, bits, tolerance.kind);
  };
  const auto precision = least_precision([&](int bits) { return bound(bits) <= tolerance.limit; });
  if (precision && *precision <= most_precision_bits(system)) {
    try {
      return {system, one_format_datapath(circuit, facts, system, *precision)};
    } catch (const Infeasible&) {  // NOLINT(bugprone-empty-catch): reported below
    }
  }
  const auto widest = widest_possible(circuit, facts, system);
  Finding finding = too_wide(system, widest ? bound(widest->precision_bits) : kInfinity);
  if (widest && precision) finding.needed_bits = widest->range_bits + *precision;
  return finding;
}

}  // namespace problp
