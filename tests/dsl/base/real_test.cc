#include "dsl/base/real.h"

#include <doctest/doctest.h>

#include <cmath>

#include "dsl/base/random.h"

namespace problp {

TEST_CASE("within a double's range, Real is a double") {
  Random random(1);
  const auto draw = [&] {
    return random.below(10) == 0
               ? 0
               : std::ldexp(random.uniform(), -static_cast<int>(random.below(80)));
  };
  for (int i = 0; i < 20000; ++i) {
    const double a = draw();
    const double b = draw();
    REQUIRE((Real(a) + Real(b)).to_double() == a + b);
    REQUIRE((Real(a) * Real(b)).to_double() == a * b);
    REQUIRE(distance(Real(a), Real(b)).to_double() == std::abs(a - b));
    REQUIRE((Real(a) < Real(b)) == (a < b));
    if (b > 0) REQUIRE((Real(a) / Real(b)).to_double() == a / b);
  }
}

TEST_CASE("far below a double's range, Real keeps its digits") {
  const Real tiny = Real::power_of_two(-10000);
  CHECK((tiny * tiny / tiny == tiny));
  CHECK((tiny + tiny).log2() == -9999);
  CHECK(tiny.to_string() == "5.0123727492064520e-3011");
  CHECK(Real(0.25).to_string() == "2.5000000000000000e-01");
}

}  // namespace problp
