// The bounds backend against brute force, on datapaths that no search would propose.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <array>

#include "analysis/forced.h"
#include "backends/bounds/prove.h"
#include "backends/numbers/arithmetic.h"
#include "backends/numbers/fit.h"
#include "dsl/base/random.h"
#include "tests/property/guarantee.h"
#include "tests/property/variations.h"

namespace problp::testing {
namespace {

constexpr std::array kQueries = {QueryKind::marginal, QueryKind::conditional, QueryKind::mpe};
constexpr std::array kErrorKinds = {ErrorKind::absolute, ErrorKind::relative};

int below(Random& random, int count) { return static_cast<int>(random.below(count)); }

void corrupt(Datapath& datapath, Random& random) {
  Unit& unit = datapath.units[id_at<NodeId>(random.below(datapath.units.size()))];
  const int fault = below(random, 5);
  if (fault == 0) {
    --unit.format.range_bits;
  } else if (fault == 1) {
    --unit.format.precision_bits;
  } else if (fault == 2) {
    unit.format.bias += random.below(2) == 0 ? 1 : -1;
  } else if (unit.table) {
    std::vector<Code> coefficients = unit.table->coefficients();
    coefficients[random.below(coefficients.size())] ^= Code{1} << random.below(6);
    unit.table = std::make_shared<LogAddTable>(unit.table->layout(), coefficients);
  } else if (!unit.codes.empty()) {
    unit.codes[random.below(unit.codes.size())] ^= Code{1} << random.below(unit.format.bits());
  }
}

struct Tally {
  int bounded = 0;
  int rejected = 0;
};

void require_sound(const Problem& problem, const Datapath& datapath, Method method, Tally& tally) {
  for (const ErrorKind kind : kErrorKinds) {
    const double bound = prove(datapath, {kind, 1}, method, Proof::analytic).guarantee.bound;
    // Even with no bound, the simulator asserts that nothing overflows.
    const double error = true_worst_case(problem, datapath, kind);
    const double exhaustive = prove(datapath, {kind, 1}, method, Proof::exhaustive).guarantee.bound;
    // A table of decisions keeps no scores to measure by, so one that is wrong gets no bound.
    const Circuit& circuit = *datapath.circuit;
    const bool is_wrong_table = circuit.signature().kind == QueryKind::classify &&
                                circuit.contests().empty() && bound == kInfinity;
    require(
        error <= bound && error <= exhaustive &&
            (exhaustive <= error * 1.001 + 1e-9 || is_wrong_table),
        fmt::format("{}: {} error {}, bound {}, by exhaustion {}",
                    to_string(datapath.widest_format()), name_of(kind), error, bound, exhaustive));
    if (bound < 1) ++tally.bounded;
  }
}

// `attempt` may throw Error for a datapath that is refused.
Tally for_each_system(int count,
                      const std::function<void(const Problem&, System, Random&, Tally&)>& attempt) {
  Tally tally;
  for (const QueryKind query : kQueries) {
    CHECK(counterexample({.kind = query, .count = count}, [&](const Problem& problem) {
            Random random(seed_of(problem));
            for (const System system : kSystems) {
              try {
                attempt(problem, system, random, tally);
              } catch (const Error&) {
                ++tally.rejected;
              }
            }
          }) == "");
  }
  return tally;
}

}  // namespace

TEST_CASE("the tight bound holds for any precisions, roundings and shapes") {
  const Tally tally =
      for_each_system(600, [](const Problem& problem, System system, Random& random, Tally& own) {
        require_sound(problem, random_datapath(problem, system, random), Method::tight, own);
      });
  CHECK(tally.bounded > 7000);
  CHECK(tally.rejected < 100);
}

TEST_CASE("so it does for classifiers, explanations and several targets") {
  const Tally tally =
      for_each_system(500, [](const Problem& plain, System system, Random& random, Tally& own) {
        const Problem problem = with_decisions(plain, random);
        Datapath datapath = random_datapath(problem, system, random);
        if (random.below(4) == 0) corrupt(datapath, random);
        require_sound(problem, datapath, Method::tight, own);
      });
  CHECK(tally.bounded > 4500);
}

TEST_CASE("a corrupted datapath is rejected, or its bound grows to hold") {
  const Tally tally =
      for_each_system(400, [](const Problem& problem, System system, Random& random, Tally& own) {
        Datapath datapath = random_datapath(problem, system, random);
        corrupt(datapath, random);
        require_sound(problem, datapath, Method::tight, own);
      });
  CHECK(tally.bounded > 1000);
  CHECK(tally.rejected > 500);
}

TEST_CASE("the paper's bound holds at every precision, however coarse") {
  const Tally tally =
      for_each_system(300, [](const Problem& problem, System system, Random& random, Tally& own) {
        if (system == System::log) return;
        const ForcedDesigns designs(problem.network, problem.query, relative(1),
                                    {.method = Method::paper});
        const int precision = below(random, random.below(2) == 0 ? 8 : 54);
        require_sound(problem, designs.in({system, std::nullopt, precision}).datapath(),
                      Method::paper, own);
      });
  CHECK(tally.bounded > 2000);
}

}  // namespace problp::testing
