#include "analysis/report.h"
#include "backends/c/c.h"
#include "backends/naming/naming.h"
#include "backends/verilog/verilog.h"
#include "tools/cli/commands.h"
#include "tools/cli/design_options.h"
#include "tools/cli/output.h"

namespace problp::cli {
namespace {

void run(const Arguments& arguments) {
  const std::string name = *arguments.text("--name");
  const std::filesystem::path folder = *arguments.text("--out");
  check_design_name(name);
  const auto [model, query, tolerance, options] = request_from(arguments);
  const Analysis analysis = analyze(model, query, tolerance, options);
  auto [header, source] = emit_c(analysis.design, name);
  write_files({{folder / (name + ".v"), emit_verilog(analysis.design, name)},
               {folder / (name + ".h"), std::move(header)},
               {folder / (name + ".c"), std::move(source)},
               {folder / (name + ".json"), report_json(analysis, options)}});
}

}  // namespace

Command generate_command() {
  const Options own = {
      {"--name", "NAME", "Names the files, the Verilog module and the C symbols", true},
      {"--out", "DIR", "The folder to write in", true},
  };
  return {"generate", "Write the design as NAME.v, NAME.h and NAME.c, and its report as NAME.json",
          design_options() + own, run};
}

}  // namespace problp::cli
