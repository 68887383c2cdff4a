#include "analysis/search/witness.h"

#include <algorithm>

#include "analysis/search/workbench.h"
#include "backends/bounds/exhaustive.h"
#include "dsl/base/random.h"

namespace problp {
namespace {

constexpr std::uint64_t kSeed = 1;
constexpr std::uint64_t kRestarts = 6;
constexpr std::uint64_t kWorkPerRestart = 2'000'000;
constexpr double kMovesPerCode = 200;  // more find nothing new

// The first start leaves out all it can, which is never impossible by itself and has large values.
Evidence starting_evidence(const Signature& signature, std::uint64_t restart, Random& random) {
  Evidence evidence;
  for (const Input& input : signature.inputs) {
    const bool missing = input.optional && restart % 3 == 0;
    evidence.push_back(missing ? input.missing_code()
                               : static_cast<InputCode>(random.below(input.code_count())));
  }
  return evidence;
}

// Hill climbing that accepts small losses, fewer and fewer: rounding makes the hill rough.
void climb(Trial& trial, const std::vector<const Input*>& inputs, Random& random, Witness& worst) {
  double codes = 0;
  for (const Input* input : inputs) codes += input->code_count();
  const double largest_loss = 1 / (1 + static_cast<double>(inputs.size()) / 4);
  const std::uint64_t start = trial.work();
  double error = trial.error();
  for (std::uint64_t move = 0;; ++move) {
    if (error > worst.error) worst = {error, trial.evidence()};
    const double progress = std::max(static_cast<double>(trial.work() - start) / kWorkPerRestart,
                                     static_cast<double>(move) / (kMovesPerCode * codes));
    if (progress >= 1 || !std::isfinite(error)) return;
    const Input& input = *inputs[random.below(inputs.size())];
    const InputCode before = trial.evidence()[input.id];
    const auto turn = static_cast<InputCode>(1 + random.below(input.code_count() - 1));
    trial.set(input.id, (before + turn) % input.code_count());
    const double next = trial.error();
    if (next >= error * (1 - largest_loss * (1 - progress) * random.uniform() * random.uniform())) {
      error = next;
    } else {
      trial.set(input.id, before);
    }
  }
}

}  // namespace

Witness find_witness(const Datapath& datapath, ErrorKind kind) {
  const Circuit& circuit = *datapath.circuit;
  Cones cones(circuit);
  std::vector<const Input*> inputs;
  for (const Input& input : circuit.signature().inputs) {
    if (cones.is_read(input.id) && input.code_count() > 1) inputs.push_back(&input);
  }
  if (inputs.empty() || can_exhaust(circuit, cones)) {
    return exhaust(datapath, CircuitFacts(circuit), cones, kind).worst;
  }
  Random random(kSeed);
  Witness worst{.error = -1, .evidence = {}};
  for (std::uint64_t restart = 0; restart < kRestarts; ++restart) {
    Trial trial(datapath, cones, kind, starting_evidence(circuit.signature(), restart, random));
    climb(trial, inputs, random, worst);
  }
  return worst;
}

}  // namespace problp
