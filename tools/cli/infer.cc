#include "backends/exact/exact.h"
#include "dsl/formats/evidence.h"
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
  const std::vector<Evidence> rows = evidence_from(arguments, model, signature);
  const Circuit circuit = compile(model, query, limits);
  if (signature.max_product_only) {
    warn("this circuit is not known to be deterministic, so each answer is a max-product value");
  }
  print(answer_header(signature));
  for (const Evidence& evidence : rows) print(answer_line(exact_answer(circuit, evidence)));
}

}  // namespace

Command infer_command() {
  return {"infer", "Print the exact answer for each row of evidence",
          model_options() + query_options() + evidence_options() + limit_options(), infer};
}

}  // namespace problp::cli
