#pragma once

#include <optional>
#include <string>

#include "backends/numbers/design.h"
#include "backends/rtl/netlist.h"

namespace problp::rtl {

inline constexpr int kMostStages = 4096;

// Which clock computes each cell. Inputs arrive in stage 0, a word has a register for each stage
// that it must cross, and the outputs are read in stage `latency`.
struct Schedule {
  int latency = 1;
  IdVector<Word, int> stages;
  // No stage has a longer estimated path. Without it, each stage is one operator deep.
  std::optional<int> stage_delay;
};

// Throws UsageError for a number that no pipeline has.
void check_stages(std::optional<int> stages);

// The fewest register bits: for the design's stages, at the shortest stage delay that they allow;
// else for the paper method with a register after every operator; else at kDefaultStageDelay.
// A netlist too large to solve exactly has each cell as early, or as late, as it can be.
Schedule make_schedule(const Design& design, const Netlist& netlist);

// What is wrong with a schedule, found without any of the code that makes one.
std::optional<std::string> find_fault(const Circuit& circuit, const Netlist& netlist,
                                      const Schedule& schedule);

// The last stage in which each word is read. Inputs last until stage 1 at least: that register
// holds them still through idle clocks.
IdVector<Word, int> last_stages(const Netlist& netlist, const Schedule& schedule);

// Without the valid bits.
std::int64_t register_bits(const Netlist& netlist, const Schedule& schedule);

// A design's hardware, with a schedule that has been checked.
struct Pipeline {
  explicit Pipeline(const Design& design);

  Netlist netlist;
  Schedule schedule;
};

}  // namespace problp::rtl
