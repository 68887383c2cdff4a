#include "backends/c/c.h"

#include <doctest/doctest.h>

#include "tests/backends/c/cases.h"

namespace problp {
namespace {

using testing::Case;

void check_both_forms(const std::vector<Case>& cases) {
  std::vector<firmware::Job> jobs;
  for (const Case& each : cases) {
    for (const CForm form : {CForm::straight, CForm::compact}) {
      const std::string name = each.name + "_" + std::string(name_of(form));
      jobs.push_back({firmware::program_of(each.design, name, form), each.rows});
    }
  }
  const auto replies = firmware::run_on_host(jobs);
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    INFO(jobs[i].program.name);
    CHECK(firmware::disagreement(cases[i / 2].design, jobs[i].rows, replies[i]) == "");
  }
  firmware::check_warnings(jobs);
}

TEST_CASE("every operator gives the simulator's codes, at small and at extreme widths") {
  std::vector<Case> cases;
  for (const System system : {System::fixed, System::floating, System::log}) {
    for (std::uint64_t seed = 0; seed < 9; ++seed) {
      cases.push_back(testing::operator_case(system, seed < 3, seed));
    }
  }
  check_both_forms(cases);
}

TEST_CASE("random networks in random formats give the simulator's codes and statuses") {
  std::vector<Case> cases;
  for (std::uint64_t seed = 0; seed < 54; ++seed) cases.push_back(testing::network_case(seed));
  for (std::uint64_t seed = 0; seed < 6; ++seed) cases.push_back(testing::classifier_case(seed));
  check_both_forms(cases);
}

}  // namespace
}  // namespace problp
