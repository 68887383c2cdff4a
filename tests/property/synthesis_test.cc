// The promise, end to end: error <= bound <= tolerance on every evidence, against brute force.
#include <doctest/doctest.h>

#include <array>
#include <map>

#include "dsl/base/random.h"
#include "tests/property/guarantee.h"

namespace problp::testing {
namespace {

constexpr std::array kQueries = {QueryKind::marginal, QueryKind::conditional, QueryKind::mpe};
constexpr std::array kErrorKinds = {ErrorKind::absolute, ErrorKind::relative};
constexpr std::array kLimits = {0.5, 0.1, 1e-2, 1e-3, 1e-5, 1e-7, 1e-9};

using DesignCounts = std::map<System, int>;

// Runs `check` on the best design of each system, for each kind of query and of tolerance.
void for_random_designs(
    const DesignOptions& options, int count,
    const std::function<void(const Problem&, const Analysis&, const Design&)>& check) {
  for (const QueryKind query : kQueries) {
    for (const ErrorKind kind : kErrorKinds) {
      INFO(name_of(query), " ", name_of(kind));
      DesignCounts made;
      CHECK(counterexample({.kind = query, .count = count, .seed = 1 + index(kind)},
                           [&](const Problem& problem) {
                             const Tolerance tolerance{
                                 kind, kLimits.at(Random(seed_of(problem)).below(kLimits.size()))};
                             const auto analysis = try_analyze(problem, tolerance, options);
                             if (!analysis) return;
                             for (const Candidate& candidate : analysis->candidates) {
                               if (!candidate.design) continue;
                               ++made[candidate.system];
                               check(problem, *analysis, *candidate.design);
                             }
                           }) == "");
      // Float and log always have the range; fixed point must at least not be skipped altogether.
      const bool paper_refuses = options.method == Method::paper &&
                                 query == QueryKind::conditional && kind == ErrorKind::relative;
      for (const System system : options.systems()) {
        CHECK(made[system] >= (system != System::fixed ? count : paper_refuses ? 0 : count / 10));
      }
    }
  }
}

}  // namespace

TEST_CASE("the paper method keeps its promise, and one bit fewer would not prove it") {
  const DesignOptions paper{.method = Method::paper};
  for_random_designs(
      paper, 150, [&](const Problem& problem, const Analysis&, const Design& design) {
        require_guarantee(problem, design);
        const Format format = design.datapath().widest_format();
        if (format.precision_bits == 2) return;
        DesignOptions narrower = paper;
        narrower.format = {format.system, std::nullopt, format.precision_bits - 1};
        const Tolerance tolerance = design.guarantee().tolerance;
        require(synthesize(problem.network, problem.query, tolerance, narrower).bound() >
                    tolerance.limit,
                "a narrower format meets the tolerance");
      });
}

TEST_CASE("the tight method keeps its promise, its witness is real, and the least energy wins") {
  const DesignOptions tight;
  for_random_designs(
      tight, 60, [&](const Problem& problem, const Analysis& analysis, const Design& design) {
        require_guarantee(problem, design);
        const EnergyPrices& prices = tight.prices_to_choose_by();
        require(energy_nj(analysis.design, prices) <= energy_nj(design, prices),
                "a cheaper candidate lost");
        if (design.datapath().system() != analysis.design.datapath().system()) return;
        const double worst =
            true_worst_case(problem, design.datapath(), design.guarantee().tolerance.kind);
        require(std::abs(analysis.witness_error - worst) <= 1e-12,
                "the witness is not the worst case");
      });
}

TEST_CASE("designs for a microcontroller keep the same promise") {
  for_random_designs({.device = Device::mcu}, 15,
                     [](const Problem& problem, const Analysis&, const Design& design) {
                       require_guarantee(problem, design);
                     });
}

}  // namespace problp::testing
