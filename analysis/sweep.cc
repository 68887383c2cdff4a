#include "analysis/sweep.h"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/forced.h"
#include "backends/bounds/trial.h"
#include "backends/numbers/arithmetic.h"
#include "backends/numbers/fit.h"

namespace problp {

ObservedError observe_error(const Design& design, std::span<const Evidence> rows) {
  const TrialPlan plan(design.circuit(), exact_ranges(design.circuit()));
  ObservedError observed;
  for (const double error :
       measure_errors(plan, design.datapath(), design.guarantee().tolerance.kind,
                      EvidenceTable(design.signature(), rows))) {
    observed.largest = std::max(observed.largest, error);
    observed.mean += error / static_cast<double>(rows.size());
  }
  return observed;
}

std::vector<SweepPoint> sweep(const Model& model, const Query& query, Tolerance tolerance,
                              const DesignOptions& options, SweepRange range,
                              std::span<const Evidence> rows) {
  check_request(tolerance, options);
  const ForcedDesigns designs(model, query, tolerance, options);
  std::vector<SweepPoint> points;
  for (const System system : options.systems()) {
    for (int bits = range.least_precision_bits; bits <= range.most_precision_bits; ++bits) {
      options.crew.report("sweeping",
                          static_cast<double>(bits - range.least_precision_bits) /
                              (range.most_precision_bits - range.least_precision_bits + 1));
      try {
        if (bits > most_precision_bits(system)) throw Infeasible("is more than this system has");
        const Design design = designs.in({system, std::nullopt, bits});
        points.push_back({design.datapath().widest_format(), design.bound(),
                          observe_error(design, rows),
                          energy_nj(design, options.prices_to_report())});
      } catch (const Infeasible& fault) {
        options.warn(fmt::format("{} stops before a precision of {} bits, which {}",
                                 name_of(system), bits, fault.what()));
        break;
      }
    }
  }
  if (points.empty()) throw Error("no format in that range fits 64 bits; lower --from");
  return points;
}

std::string sweep_csv(std::span<const SweepPoint> points) {
  std::string csv = "system,range_bits,precision_bits,bound,largest_error,mean_error,energy_nj\n";
  for (const auto& [format, bound, observed, energy] : points) {
    csv += fmt::format("{},{},{},{},{},{},{}\n", name_of(format.system), format.range_bits,
                       format.precision_bits, bound, observed.largest, observed.mean, energy);
  }
  return csv;
}

}  // namespace problp
