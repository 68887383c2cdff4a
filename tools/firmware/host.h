#pragma once

#include <span>
#include <string>
#include <vector>

#include "tools/firmware/program.h"

namespace problp::firmware {

struct Job {
  Program program;
  std::vector<Evidence> rows;
};

// Compiles all the programs as one unit, under the address and undefined-behaviour sanitizers, and
// gives each job's replies. A warning, or a sanitizer's report, is an Error.
std::vector<std::vector<Reply>> run_on_host(std::span<const Job> jobs);

// Only compiles them, as C and as C++, with both GCC and Clang. A warning is an Error.
void check_warnings(std::span<const Job> jobs);

}  // namespace problp::firmware
