#pragma once

#include <optional>
#include <vector>

#include "backends/rtl/linear_program.h"
#include "backends/rtl/netlist.h"

namespace problp::rtl {

enum class TaskId : std::uint32_t {};

// Live cells that share a stage. Operands come before their users.
struct Task {
  int delay = 0;
  std::vector<TaskId> operands = {};
  int bits = 0;  // of a register on what other tasks read
  bool is_input = false;
  bool is_output = false;
};

struct Tasks {
  IdVector<TaskId, Task> tasks;
  IdVector<Word, TaskId> of_cell;
};

// Each cell with its estimated delay, so that a register may go anywhere.
Tasks cell_tasks(const Netlist& netlist);
// Each node of the circuit, with a delay of 1 for an operator.
Tasks operator_tasks(const Circuit& circuit, const Netlist& netlist);

using Stages = IdVector<TaskId, int>;

// `budget` is the most delay on a path inside a stage, and no less than any one task's.
Stages earliest_stages(const Tasks& tasks, int budget);
Stages latest_stages(const Tasks& tasks, int budget, int latency);

// The stages with the fewest register bits, unless the problem is too large to solve quickly.
std::optional<Stages> best_stages(const Tasks& tasks, int budget, int latency);

}  // namespace problp::rtl
