#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "backends/c/c.h"

// Builds and runs C that has the interface of ProbLP's, for tests and benchmarks.
namespace problp::firmware {

struct Program {
  std::string name;
  CFiles files;
  std::size_t output_count = 0;

  // The size of the header's NAME_state_t or NAME_code_t.
  [[nodiscard]] std::size_t bytes_of(std::string_view type) const;
};

Program program_of(const Design& design, const std::string& name, std::optional<CForm> form = {});

struct Reply {
  Status status = Status::ok;
  std::vector<Code> codes;

  bool operator==(const Reply&) const = default;
};

// Empty if the replies are the simulator's; else the first that is not.
std::string disagreement(const Design& design, const std::vector<Evidence>& rows,
                         const std::vector<Reply>& replies);

}  // namespace problp::firmware
