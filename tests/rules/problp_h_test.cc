#include "problp.h"

// Each of these takes about as long to compile as a small model, and every model would pay.
#if defined(_GLIBCXX_ALGORITHM) || defined(_GLIBCXX_CHRONO) || defined(_GLIBCXX_FILESYSTEM) || \
    defined(_GLIBCXX_FUNCTIONAL) || defined(_GLIBCXX_MEMORY) || defined(_GLIBCXX_OSTREAM) ||   \
    defined(_GLIBCXX_RANGES) || defined(FMT_VERSION)
#error "problp.h reaches a heavy header; g++ -H shows through which"
#endif

#include <doctest/doctest.h>

// All that docs/dsl.md says the one header offers.
namespace {

using namespace problp::dsl;

constexpr auto rain = variable<"Rain", "no", "yes">;
constexpr auto grass = variable<"Grass", "dry", "wet">;
constexpr auto lawn = network(P(rain) = {0.8, 0.2}, P(grass | rain) = {{0.9, 0.1}, {0.3, 0.7}});
constexpr auto query = conditional(rain).given(maybe(grass));

struct CountLeaves {
  using Value = int;
  static Value constant(problp::Probability /*value*/) { return 1; }
  static Value indicator(const problp::Input& /*input*/, problp::State /*state*/) { return 1; }
  static Value lookup(const problp::Lookup& /*table*/) { return 1; }
  static Value add(Value a, Value b) { return a + b; }
  static Value multiply(Value a, Value b) { return a + b; }
  static Value divide(Value a, Value b) { return a + b; }
};

TEST_CASE("a model and a query in the DSL become a design that can be run and emitted") {
  const problp::Design design = problp::synthesize(lawn, query, problp::relative(0.01));
  CHECK(design.bound() <= 0.01);

  const double wet = problp::simulate(design, evidence(grass == "wet")).values[1].to_double();
  CHECK(wet / (0.14 / 0.22) <= 1 + design.bound());
  CHECK(wet / (0.14 / 0.22) >= 1 - design.bound());

  CHECK(problp::emit_verilog(design, "rain").find("module rain") != std::string::npos);
  CHECK(problp::emit_c(design, "rain").header.find("rain_infer") != std::string::npos);
  CHECK(problp::traverse(design.circuit(), CountLeaves{}).back() >= 1);
}

TEST_CASE("the run-time builder and the DSL make the same network") {
  problp::NetworkBuilder builder;
  const problp::VariableId first = builder.variable("Rain", {"no", "yes"});
  builder.table(first, {}, {0.8, 0.2});
  builder.rows(builder.variable("Grass", {"dry", "wet"}), {first}, {{0.9, 0.1}, {0.3, 0.7}});
  CHECK(builder.build() == lawn.build());
}

TEST_CASE("faults arrive as problp::Error") {
  CHECK_THROWS_AS(problp::read_model("no such file.bif"), problp::Error);
  CHECK_THROWS_AS(
      problp::synthesize(lawn, marginal(variable<"Snow", "no">), problp::relative(1e-2)),
      problp::Error);
}

}  // namespace
