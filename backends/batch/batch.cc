#include "backends/batch/batch.h"

#include <algorithm>
#include <optional>

#include "backends/batch/lanes.h"
#include "backends/exact/exact.h"
#include "dsl/base/parallel.h"

namespace problp {
namespace {

using namespace batch;

// More lanes pay better for choosing each step's kernel, while the slots stay in the cache.
constexpr std::size_t kSlotBytes = std::size_t{768} << 10U;
// A task of this many steps times lanes pays for handing it to a thread.
constexpr std::size_t kTaskWork = 1'000'000;

// One thread's share of the rows, a block of lanes at a time.
template <typename Lanes>
class Worker {
 public:
  using Value = typename Lanes::Value;

  Worker(const typename Lanes::Plan& plan, std::size_t lanes)
      : circuit_(*plan.program->circuit),
        evidence_(*plan.program, lanes),
        values_(plan, lanes),
        padded_(lanes),
        column_(lanes) {}

  void run(const EvidenceTable& rows, std::size_t first, AnswerTable<Value>& answers) {
    const std::size_t count = std::min(evidence_.size(), rows.rows - first);
    const std::span statuses = std::span(answers.statuses).subspan(first, count);
    std::ranges::fill(statuses, Status::ok);
    bool all_ok = load(rows, first, statuses);
    values_.run(evidence_);
    for (const NodeId guard : circuit_.guards()) all_ok &= check(guard, statuses);
    for (std::size_t output = 0; output < answers.columns.size(); ++output) {
      Value* out = &answers.columns[output][first];
      const bool is_full = count == evidence_.size();
      values_.read(circuit_.outputs()[output], is_full ? out : column_.data());
      if (!is_full) std::copy_n(column_.begin(), count, out);
      for (std::size_t lane = 0; !all_ok && lane < count; ++lane) {
        if (statuses[lane] != Status::ok) out[lane] = Value();
      }
    }
  }

 private:
  // Both return whether every row passed.
  bool load(const EvidenceTable& rows, std::size_t first, std::span<Status> statuses) {
    bool all_valid = true;
    for (const Input& input : circuit_.signature().inputs) {
      const InputCode* codes = &rows.columns[input.id][first];
      if (statuses.size() < padded_.size()) {
        std::fill(std::copy_n(codes, statuses.size(), padded_.begin()), padded_.end(), 0);
        codes = padded_.data();
      }
      if (admit(codes, input.code_count(), evidence_.codes(input.id).data(), padded_.size()))
        continue;
      all_valid = false;
      for (std::size_t lane = 0; lane < statuses.size(); ++lane) {
        if (codes[lane] >= input.code_count()) statuses[lane] = Status::bad_input;
      }
    }
    evidence_.refresh();
    return all_valid;
  }

  bool check(NodeId guard, std::span<Status> statuses) {
    values_.read(guard, column_.data());
    bool all_possible = true;
    for (std::size_t lane = 0; lane < statuses.size(); ++lane) {
      if (column_[lane] != Value() || statuses[lane] != Status::ok) continue;
      statuses[lane] = Status::impossible;
      all_possible = false;
    }
    return all_possible;
  }

  const Circuit& circuit_;
  EvidenceLanes evidence_;
  Lanes values_;
  std::vector<InputCode> padded_;
  std::vector<Value> column_;
};

template <typename Lanes>
class Evaluator final : public BatchEvaluator<typename Lanes::Value> {
 public:
  using Value = typename Lanes::Value;

  template <typename Source>
  Evaluator(const Circuit& circuit, const Source& source, int jobs)
      : program_(circuit, Storage::reused),
        plan_(program_, source),
        lanes_(program_.lanes_within(kSlotBytes, sizeof(Value) / (plan_.is_narrow() ? 2 : 1),
                                     kMostLanes)),
        workers_(static_cast<std::size_t>(jobs)) {}

  void run(const EvidenceTable& rows, AnswerTable<Value>& answers) override {
    answers.statuses.resize(rows.rows);
    answers.columns.resize(program_.circuit->outputs().size());
    for (auto& column : answers.columns) column.resize(rows.rows);
    const std::size_t task_rows = lanes_ * (1 + kTaskWork / lanes_ / (program_.steps.size() + 1));
    for_each_task((rows.rows + task_rows - 1) / task_rows, static_cast<int>(workers_.size()),
                  [&](std::size_t worker, std::size_t task) {
                    if (!workers_[worker]) workers_[worker].emplace(plan_, lanes_);
                    const std::size_t end = std::min(rows.rows, (task + 1) * task_rows);
                    for (std::size_t first = task * task_rows; first < end; first += lanes_)
                      workers_[worker]->run(rows, first, answers);
                  });
  }

 private:
  FlatProgram program_;
  typename Lanes::Plan plan_;
  std::size_t lanes_;
  std::vector<std::optional<Worker<Lanes>>> workers_;
};

// Even the fewest lanes would take several times the interpreter's memory.
constexpr std::size_t kMostNodesBatched = 4'000'000;

class RowByRow final : public BatchEvaluator<Real> {
 public:
  explicit RowByRow(const Circuit& circuit) : circuit_(circuit) {}

  void run(const EvidenceTable& rows, AnswerTable<Real>& answers) override {
    answers = {{}, std::vector<std::vector<Real>>(circuit_.outputs().size())};
    for (std::size_t row = 0; row < rows.rows; ++row) {
      const Answer answer = exact_answer(circuit_, rows.row(row));
      answers.statuses.push_back(answer.status);
      for (std::size_t i = 0; i < answer.values.size(); ++i)
        answers.columns[i].push_back(answer.values[i]);
    }
  }

 private:
  const Circuit& circuit_;
};

}  // namespace

std::unique_ptr<BatchEvaluator<Code>> batch_simulator(const Datapath& datapath, int jobs) {
  return std::make_unique<Evaluator<CodeLanes>>(*datapath.circuit, datapath, jobs);
}

std::unique_ptr<BatchEvaluator<Real>> batch_exact(const Circuit& circuit, int jobs) {
  if (circuit.size() > kMostNodesBatched) return std::make_unique<RowByRow>(circuit);
  return std::make_unique<Evaluator<ExactLanes>>(circuit, exact_ranges(circuit), jobs);
}

}  // namespace problp
