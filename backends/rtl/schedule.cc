#include "backends/rtl/schedule.h"

#include <fmt/core.h>

#include <algorithm>

#include "backends/rtl/outline.h"
#include "backends/rtl/tasks.h"
#include "backends/rtl/timing.h"
#include "dsl/base/error.h"

namespace problp::rtl {
namespace {

int least_latency(const Tasks& tasks, int budget) {
  const Stages stages = earliest_stages(tasks, budget);
  return stages.empty() ? 1 : std::ranges::max(stages) + 1;
}

int longest_task(const Tasks& tasks) {
  int longest = 1;
  for (const Task& task : tasks.tasks) longest = std::max(longest, task.delay);
  return longest;
}

int least_budget(const Tasks& tasks, int latency) {
  int enough = longest_task(tasks);
  int too_little = enough - 1;
  while (least_latency(tasks, enough) > latency) too_little = std::exchange(enough, 2 * enough);
  while (enough - too_little > 1) {
    const int middle = (enough + too_little) / 2;
    (least_latency(tasks, middle) > latency ? too_little : enough) = middle;
  }
  return enough;
}

Schedule fewer_registers(const Netlist& netlist, const Schedule& a, const Schedule& b) {
  return register_bits(netlist, b) < register_bits(netlist, a) ? b : a;
}

Schedule place(const Netlist& netlist, const Tasks& tasks, int budget, int latency) {
  const auto of_cells = [&](const Stages& stages) {
    Schedule schedule{latency, IdVector<Word, int>(netlist.cells.size(), 0), budget};
    for (const Word word : ids(netlist.cells)) {
      if (netlist.is_live(word)) schedule.stages[word] = stages[tasks.of_cell[word]];
    }
    return schedule;
  };
  if (const auto best = best_stages(tasks, budget, latency)) return of_cells(*best);
  return fewer_registers(netlist, of_cells(earliest_stages(tasks, budget)),
                         of_cells(latest_stages(tasks, budget, latency)));
}

}  // namespace

void check_stages(std::optional<int> stages) {
  if (stages && (*stages < 1 || *stages > kMostStages)) {
    throw UsageError(fmt::format("a pipeline has 1 to {} stages, not {}; change --stages",
                                 kMostStages, *stages));
  }
}

Schedule make_schedule(const Design& design, const Netlist& netlist) {
  check_stages(design.stages());
  const auto stages = is_large(design.circuit()) ? outline_latency(design) : design.stages();
  if (design.method() == Method::paper && !design.stages()) {
    const Tasks tasks = operator_tasks(design.circuit(), netlist);
    Schedule schedule = place(netlist, tasks, 1, stages.value_or(least_latency(tasks, 1)));
    schedule.stage_delay.reset();
    return schedule;
  }
  const Tasks tasks = cell_tasks(netlist);
  if (stages) return place(netlist, tasks, least_budget(tasks, *stages), *stages);
  // A spare stage lets every register move to a narrower place, which can pay for that stage.
  const int budget = std::max(kDefaultStageDelay, longest_task(tasks));
  const int latency = least_latency(tasks, budget);
  return fewer_registers(netlist, place(netlist, tasks, budget, latency),
                         place(netlist, tasks, budget, latency + 1));
}

}  // namespace problp::rtl
