#include "tools/firmware/program.h"

#include <fmt/format.h>

#include "backends/simulator/simulator.h"
#include "dsl/base/error.h"

namespace problp::firmware {

std::size_t Program::bytes_of(std::string_view type) const {
  for (const std::size_t bytes : {1U, 2U, 4U, 8U}) {
    const std::string definition = fmt::format("int{}_t {}_{};", 8 * bytes, name, type);
    if (files.header.find(definition) != std::string::npos) return bytes;
  }
  throw Error(fmt::format("{0}.h does not define {0}_{1}", name, type));
}

Program program_of(const Design& design, const std::string& name, std::optional<CForm> form) {
  return {name, emit_c(design, name, form), design.circuit().outputs().size()};
}

std::string disagreement(const Design& design, const std::vector<Evidence>& rows,
                         const std::vector<Reply>& replies) {
  if (replies.size() != rows.size()) {
    return fmt::format("{} replies to {} rows", replies.size(), rows.size());
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Simulation expected = simulate(design, design.signature().bin(rows[i]));
    if (replies[i] == Reply{expected.status, expected.codes}) continue;
    return fmt::format("on {} the C gives status {} and {}, but the simulator {} and {}",
                       fmt::join(rows[i], " "), index(replies[i].status),
                       fmt::join(replies[i].codes, " "), index(expected.status),
                       fmt::join(expected.codes, " "));
  }
  return "";
}

}  // namespace problp::firmware
