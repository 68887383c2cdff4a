#include "tools/cli/commands.h"

namespace problp::cli {

std::vector<Command> all_commands() {
  return {
      infer_command(), analyze_command(), simulate_command(), generate_command(), vectors_command(),
      sweep_command(), sample_command(),  learn_command(),    convert_command(),
  };
}

}  // namespace problp::cli
