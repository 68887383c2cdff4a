#include "backends/rtl/tasks.h"

#include <algorithm>
#include <utility>

#include "backends/rtl/timing.h"

namespace problp::rtl {
namespace {

// `start_task(word)` gives a new task's delay, or nothing for a cell that joins the last task.
template <typename StartTask>
Tasks group_cells(const Netlist& netlist, StartTask start_task) {
  Tasks result{.tasks = {}, .of_cell = IdVector<Word, TaskId>(netlist.cells.size())};
  auto& [tasks, of_cell] = result;
  const auto widths = register_widths(netlist);
  for (const Word word : ids(netlist.cells)) {
    if (!netlist.is_live(word)) continue;
    if (const std::optional<int> delay = start_task(word)) tasks.push_back({.delay = *delay});
    of_cell[word] = id_at<TaskId>(tasks.size() - 1);
    Task& task = tasks.back();
    task.bits = widths[word];
    task.is_input = netlist[word].kind == Kind::input;
    for (const Word operand : netlist[word].operands()) {
      if (netlist.is_live(operand) && of_cell[operand] != of_cell[word] &&
          std::ranges::count(task.operands, of_cell[operand]) == 0) {
        task.operands.push_back(of_cell[operand]);
      }
    }
  }
  for (const Word output : netlist.outputs) {
    if (netlist.is_live(output)) tasks[of_cell[output]].is_output = true;
  }
  return result;
}

// A stage, and the delay used up in it.
using Moment = std::pair<int, int>;

Moment after(Moment start, int delay, int budget) {
  const auto [stage, used] = start;
  return used + delay > budget ? Moment{stage + 1, delay} : Moment{stage, used + delay};
}

}  // namespace

Tasks cell_tasks(const Netlist& netlist) {
  const auto delays = cell_delays(netlist);
  return group_cells(netlist, [&](Word word) { return delays[word]; });
}

Tasks operator_tasks(const Circuit& circuit, const Netlist& netlist) {
  NodeId last = kNoNode;
  return group_cells(netlist, [&](Word word) -> std::optional<int> {
    const NodeId owner = netlist[word].owner;
    if (owner == kNoNode) return 0;
    if (owner == std::exchange(last, owner)) return std::nullopt;
    return circuit[owner].is_leaf() ? 0 : 1;
  });
}

Stages earliest_stages(const Tasks& tasks, int budget) {
  IdVector<TaskId, Moment> ends;
  Stages stages;
  for (const Task& task : tasks.tasks) {
    Moment start;
    for (const TaskId operand : task.operands) start = std::max(start, ends[operand]);
    ends.push_back(after(start, task.delay, budget));
    stages.push_back(ends.back().first);
  }
  return stages;
}

// The same walk, with time running backwards from the outputs.
Stages latest_stages(const Tasks& tasks, int budget, int latency) {
  IdVector<TaskId, Moment> starts(tasks.tasks.size());
  Stages stages(starts.size());
  for (std::size_t position = starts.size(); position-- > 0;) {
    const auto id = id_at<TaskId>(position);
    const Task& task = tasks.tasks[id];
    const Moment end = after(starts[id], task.delay, budget);
    stages[id] = task.is_input ? 0 : latency - 1 - end.first;
    for (const TaskId operand : task.operands) starts[operand] = std::max(starts[operand], end);
  }
  return stages;
}

}  // namespace problp::rtl
