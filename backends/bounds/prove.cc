#include "backends/bounds/prove.h"

#include <algorithm>

#include "backends/bounds/exhaustive.h"
#include "backends/bounds/paper.h"
#include "backends/bounds/well_formed.h"
#include "backends/numbers/arithmetic.h"
#include "backends/numbers/fit.h"

namespace problp {
namespace {

void check_paper_assumptions(const Datapath& datapath) {
  const Format& format = datapath.units.front().format;
  const auto is_nearest = [&](Probability value, Code code) {
    return encode(format, value) == code;
  };
  bool holds = format.system != System::log && format.rounding == Rounding::nearest;
  for (const NodeId id : ids(datapath.units)) {
    holds = holds && datapath.format(id) == format &&
            (!(*datapath.circuit)[id].is_leaf() ||
             std::ranges::equal(leaf_values(*datapath.circuit, id), datapath.units[id].codes,
                                is_nearest));
  }
  if (!holds)
    throw Infeasible("the paper's bound needs one format, with every value rounded to nearest");
}

}  // namespace

Verdict prove(const Datapath& datapath, Tolerance tolerance, Method method, Proof proof,
              const Crew& crew) {
  const Circuit& circuit = *datapath.circuit;
  check_units(datapath);
  const CircuitFacts facts(circuit);
  const RatioErrors ratios = ratio_errors(datapath, facts.ranges);
  check_ranges(datapath, quotient_headroom(circuit, facts.ranges, ratios));

  Guarantee guarantee{.tolerance = tolerance, .proof = proof};
  if (proof == Proof::exhaustive) {
    TrialPlan plan(circuit, facts.ranges);
    const Exhaustion exhaustion = exhaust(datapath, facts, plan, tolerance.kind, crew);
    guarantee.bound = exhaustion.bound;
    return {guarantee, exhaustion.hardest.front()};
  }
  if (method == Method::tight) {
    guarantee.bound = analytic_bound(datapath, facts, ratios, tolerance.kind);
  } else {
    check_paper_assumptions(datapath);
    const Format& format = datapath.units.front().format;
    guarantee.bound =
        paper_bound(circuit, facts, format.system, format.precision_bits, tolerance.kind);
  }
  return {guarantee, std::nullopt};
}

}  // namespace problp
