#include "backends/batch/batch.h"
#include "tools/cli/answer_rows.h"
#include "tools/cli/commands.h"
#include "tools/cli/model_options.h"
#include "tools/cli/output.h"

namespace problp::cli {
namespace {

void infer(const Arguments& arguments) {
  const CompileLimits limits = limits_from(arguments);
  const Model model = model_from(arguments);
  const Query query = query_from(arguments, model);
  const Signature signature = resolve(model, query).signature;
  const Crew crew = crew_from(arguments);
  RowLoop loop(arguments, signature, model.variables());
  crew.report("compiling", 0);
  const Circuit circuit = compile(model, query, limits);
  if (signature.max_product_only) {
    warn("this circuit is not known to be deterministic, so each answer is a max-product value");
  }
  const auto exact = batch_exact(circuit, crew.jobs);
  AnswerTable<Real> answers;
  loop.run(
      crew, [&](const EvidenceTable& rows) { exact->run(rows, answers); },
      [&](std::string& text, std::size_t row) {
        const Status status = answers.statuses[row];
        for (std::size_t output = 0; output < answers.columns.size(); ++output)
          loop.writer().add_value(text, output, answers.columns[output][row], status);
        AnswerWriter::add_status(text, status);
      });
}

}  // namespace

Command infer_command() {
  return {"infer", "Print the exact answer for each row of evidence",
          model_options() + query_options() + evidence_options() + limit_options() + crew_options(),
          infer};
}

}  // namespace problp::cli
