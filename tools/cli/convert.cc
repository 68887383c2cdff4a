#include "dsl/base/error.h"
#include "tools/cli/commands.h"
#include "tools/cli/model_options.h"
#include "tools/cli/model_output.h"

namespace problp::cli {
namespace {

void convert(const Arguments& arguments) {
  const std::string origin = *arguments.text("MODEL");
  const ModelOutput output(arguments, origin);
  const Model model = model_from(arguments);
  if (model.network() == nullptr) {
    throw Error(origin + ": a compiled circuit has no tables to convert; use the file as it is");
  }
  output.write(*model.network());
}

}  // namespace

Command convert_command() {
  return {"convert", "Write a network in another format", model_options() + ModelOutput::options(),
          convert};
}

}  // namespace problp::cli
