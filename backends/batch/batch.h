#pragma once

#include <memory>

#include "backends/numbers/datapath.h"
#include "dsl/circuit/rows.h"

// Answers for many rows at once: the very bits of simulate() and exact_answer(), whatever the
// instruction set and the number of threads.
namespace problp {

template <typename Value>
class BatchEvaluator {
 public:
  virtual ~BatchEvaluator() = default;
  // The answers' storage is used again, if they have some.
  virtual void run(const EvidenceTable& rows, AnswerTable<Value>& answers) = 0;
};

// The datapath, or the circuit, must outlive the evaluator.
std::unique_ptr<BatchEvaluator<Code>> batch_simulator(const Datapath& datapath, int jobs = 1);
std::unique_ptr<BatchEvaluator<Real>> batch_exact(const Circuit& circuit, int jobs = 1);

}  // namespace problp
