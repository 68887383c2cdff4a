// Minimum-area retiming, after Leiserson and Saxe: the stages are the solution of a linear program.
#include <algorithm>
#include <map>

#include "backends/rtl/tasks.h"

namespace problp::rtl {
namespace {

// These keep a solution within a few seconds.
constexpr std::size_t kMostTasks = 40'000;
constexpr std::size_t kMostPaths = 4'000'000;

// Variable 0 is stage 0, and the tasks' stages come next.
constexpr int kOrigin = 0;
int variable(TaskId id) { return static_cast<int>(index(id)) + 1; }

class StageProgram {
 public:
  StageProgram(const Tasks& tasks, int budget, int latency)
      : tasks_(tasks.tasks),
        budget_(budget),
        latency_(latency),
        earliest_(earliest_stages(tasks, budget)),
        latest_(latest_stages(tasks, budget, latency)) {
    program_.weights.resize(tasks_.size() + 1);
  }

  std::optional<Stages> solution() && {
    if (!cut_long_paths()) return std::nullopt;
    IdVector<TaskId, std::vector<TaskId>> users(tasks_.size());
    for (const TaskId id : ids(tasks_)) {
      require(kOrigin, variable(id), earliest_[id]);
      require(variable(id), kOrigin, -latest_[id]);
      for (const TaskId operand : tasks_[id].operands) {
        if (latest_[operand] > earliest_[id]) require(variable(operand), variable(id), 0);
        users[operand].push_back(id);
      }
    }
    for (const TaskId id : ids(tasks_)) {
      program_.weights[last_use(tasks_[id], users[id])] += tasks_[id].bits;
      program_.weights[variable(id)] -= tasks_[id].bits;
    }
    const std::vector<int> values = solve(std::move(program_));
    return Stages(values.begin() + 1, values.begin() + 1 + std::ssize(tasks_));
  }

 private:
  void require(int earlier, int later, int gap) {
    program_.constraints.push_back({earlier, later, gap});
  }

  // A variable for the last stage in which a task is read.
  int last_use(const Task& task, const std::vector<TaskId>& users) {
    if (users.size() == 1 && !task.is_input && !task.is_output) return variable(users.front());
    const int last = program_.add_variable();
    require(kOrigin, last, task.is_output ? latency_ : task.is_input ? 1 : 0);
    for (const TaskId user : users) require(variable(user), last, 0);
    return last;
  }

  // Puts a register between the ends of each path that has just grown past the budget.
  bool cut_long_paths() {
    // For each task: where a path to it can start in its own stage, and that path's delay.
    IdVector<TaskId, std::vector<std::pair<TaskId, int>>> paths(tasks_.size());
    std::size_t count = 0;
    for (const TaskId id : ids(tasks_)) {
      std::map<TaskId, int> longest;
      if (tasks_[id].delay > 0) longest[id] = 0;
      for (const TaskId operand : tasks_[id].operands) {
        for (const auto& [start, delay] : paths[operand]) {
          if (latest_[start] >= earliest_[id]) longest[start] = std::max(longest[start], delay);
        }
      }
      for (const auto& [start, before] : longest) {
        if (const int delay = before + tasks_[id].delay; delay > budget_) {
          require(variable(start), variable(id), 1);
        } else {
          paths[id].emplace_back(start, delay);
        }
      }
      count += longest.size();
      if (count > kMostPaths) return false;
    }
    return true;
  }

  const IdVector<TaskId, Task>& tasks_;
  int budget_;
  int latency_;
  Stages earliest_;
  Stages latest_;
  DifferenceProgram program_;
};

}  // namespace

std::optional<Stages> best_stages(const Tasks& tasks, int budget, int latency) {
  if (tasks.tasks.size() > kMostTasks) return std::nullopt;
  if (tasks.tasks.empty()) return Stages();
  return StageProgram(tasks, budget, latency).solution();
}

}  // namespace problp::rtl
