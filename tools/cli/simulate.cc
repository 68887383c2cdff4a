#include <fmt/format.h>

#include "analysis/synthesize.h"
#include "backends/simulator/simulator.h"
#include "dsl/formats/evidence.h"
#include "tools/cli/commands.h"
#include "tools/cli/design_options.h"
#include "tools/cli/model_options.h"
#include "tools/cli/output.h"

namespace problp::cli {
namespace {

std::string code_line(const Simulation& simulation) {
  return fmt::format("{},{}\n", fmt::join(simulation.codes, ","), name_of(simulation.status));
}

void run(const Arguments& arguments) {
  const auto [model, query, tolerance, options] = request_from(arguments);
  const auto rows = evidence_from(arguments, model, resolve(model, query).signature);
  const Design design = synthesize(model, query, tolerance, options);
  const bool codes = arguments.has("--codes");
  print(answer_header(design.signature()));
  for (const Evidence& evidence : rows) {
    const Simulation simulation = simulate(design, evidence);
    print(codes ? code_line(simulation) : answer_line(simulation));
  }
}

}  // namespace

Command simulate_command() {
  const Options own = {{"--codes", "", "Print the output codes in place of their values"}};
  return {"simulate", "Print the design's answer for each row of evidence, bit for bit",
          design_options() + evidence_options() + own, run};
}

}  // namespace problp::cli
