#include "tests/support/property.h"

#include <doctest/doctest.h>

#include "analysis/synthesize.h"
#include "tests/backends/c/cases.h"

namespace problp {
namespace {

// One compiler run takes a problem's design for every method, tolerance kind and feasible system.
void require_simulator_equals_c(const testing::Problem& problem) {
  std::vector<Design> designs;
  std::vector<firmware::Job> jobs;
  for (const Method method : {Method::paper, Method::tight}) {
    for (const Tolerance tolerance : {absolute(1e-3), relative(0.02)}) {
      const Device device = tolerance.kind == ErrorKind::relative ? Device::mcu : Device::hardware;
      const Analysis analysis =
          analyze(problem.network, problem.query, tolerance, {.method = method, .device = device});
      for (const Candidate& candidate : analysis.candidates) {
        if (!candidate.design) continue;
        const Design& design = designs.emplace_back(*candidate.design);
        const CForm form =
            (jobs.size() + design.circuit().size()) % 2 == 0 ? CForm::straight : CForm::compact;
        jobs.push_back({firmware::program_of(design, "design" + std::to_string(jobs.size()), form),
                        testing::rows_to_try(design.signature(), 500, 1)});
      }
    }
  }
  const auto replies = firmware::run_on_host(jobs);
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    const std::string fault = firmware::disagreement(designs[i], jobs[i].rows, replies[i]);
    testing::require(fault.empty(), jobs[i].program.name + ": " + fault);
  }
}

TEST_CASE("the C of every synthesised design equals the simulator") {
  for (const QueryKind kind : {QueryKind::marginal, QueryKind::conditional, QueryKind::mpe}) {
    CHECK(testing::counterexample({.kind = kind, .count = 8, .most_variables = 5},
                                  require_simulator_equals_c) == "");
  }
}

}  // namespace
}  // namespace problp
