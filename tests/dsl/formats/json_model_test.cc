#include "dsl/formats/json_model.h"

#include <doctest/doctest.h>

#include <cstdlib>
#include <fstream>

#include "dsl/formats/read_model.h"
#include "dsl/network/builder.h"

namespace problp {
namespace {

Network read_text(const std::string& text) {
  const std::string path = std::string(std::getenv("TEST_TMPDIR")) + "/model";
  std::ofstream(path) << text;
  return *read_model(path).network();
}

TEST_CASE("tables, gates and awkward names read back to the same bits") {
  NetworkBuilder builder;
  const VariableId a = builder.variable("a \"b\",\n\\", {"groß", "$(x)", "0"});
  const VariableId b = builder.variable("B", {"no", "yes"});
  const VariableId c = builder.variable("C", {"high", "low", "mid"});
  builder.table(a, {}, {0.3333, 0.3333, 0.3333});
  builder.noisy_or(b, State{0}, 1e-300, {builder.cause(a, "0", 0.1)});
  builder.noisy_max(c, {State{1}, State{2}, State{0}},
                    {{{b}, {0.1, 0.2, 0.7, 0, 1, 0}}, {{}, {0.01, 0.98, 0.01}}});
  const Network network = builder.build();
  CHECK(read_text(write_json_model(network)) == network);
}

TEST_CASE("potentials and rows taken as written stay as they are") {
  for (const bool is_directed : {false, true}) {
    NetworkBuilder builder(RowPolicy::as_written);
    const VariableId a = builder.numbered_variable("A", 2);
    is_directed ? builder.table(a, {}, {3, 0.1}) : builder.potential({a}, {3, 0.1});
    const Network network = builder.build();
    CHECK(read_text(write_json_model(network)) == network);
  }
}

TEST_CASE("other JSON is refused with its cause") {
  const auto refuses = [](const std::string& text, const char* cause) {
    CHECK_THROWS_WITH_AS(read_text(text), doctest::Contains(cause), Error);
  };
  refuses(R"({"schema": 1})", "not a model");
  refuses(R"({"problp_model": 1, "entries": [1e-400]})", "1e-400");
  refuses(R"({"problp_model": 2})", "only version 1");
  refuses(R"({"problp_model": 1, "variables": [)", "damaged");
  refuses(R"({"problp_model": 1, "variables": 3})", "damaged");
  refuses(R"({"problp_model": 1, "variables": [{"name": "A", "states": ["x"]}]})", "no table");
  refuses(R"({"problp_model": 1, "variables": [)" + std::string(200'000, '[') +
              std::string(200'001, ']') + "}",
          "damaged");
}

}  // namespace
}  // namespace problp
