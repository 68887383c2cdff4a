#include "analysis/synthesize.h"
#include "backends/batch/batch.h"
#include "backends/numbers/arithmetic.h"
#include "tools/cli/answer_rows.h"
#include "tools/cli/commands.h"
#include "tools/cli/design_options.h"
#include "tools/cli/model_options.h"

namespace problp::cli {
namespace {

void run(const Arguments& arguments) {
  const auto [model, query, tolerance, options] = request_from(arguments);
  const Signature signature = resolve(model, query).signature;
  RowLoop loop(arguments, signature, model.variables());
  const Design design = synthesize(model, query, tolerance, options);
  const bool wants_codes = arguments.has("--codes");
  const auto simulator = batch_simulator(design.datapath(), options.crew.jobs);
  AnswerTable<Code> answers;
  const auto add_line = [&](std::string& text, std::size_t row) {
    const Status status = answers.statuses[row];
    for (std::size_t output = 0; output < answers.columns.size(); ++output) {
      const Code code = answers.columns[output][row];
      const Format& format = design.datapath().format(design.circuit().outputs()[output]);
      wants_codes ? AnswerWriter::add_code(text, code)
                  : loop.writer().add_value(text, output, decode(format, code), status);
    }
    AnswerWriter::add_status(text, status);
  };
  loop.run(
      options.crew, [&](const EvidenceTable& rows) { simulator->run(rows, answers); }, add_line);
}

}  // namespace

Command simulate_command() {
  const Options own = {{"--codes", "", "Print the output codes in place of their values"}};
  return {"simulate", "Print the design's answer for each row of evidence, bit for bit",
          design_options() + evidence_options() + own, run};
}

}  // namespace problp::cli
