#include "backends/bounds/exhaustive.h"

#include <algorithm>

#include "backends/bounds/slack.h"

namespace problp {
namespace {

// A digit of a reflected Gray code, which visits every evidence and changes one input at a time.
struct Digit {
  InputId input;
  InputCode last;
  bool rising = true;
};

// The input that reaches the fewest nodes changes most often.
std::vector<Digit> digits_of(const Circuit& circuit, Cones& cones) {
  std::vector<Digit> digits;
  for (const Input& input : circuit.signature().inputs) {
    if (cones.is_read(input.id)) digits.push_back({input.id, input.code_count() - 1});
  }
  std::ranges::stable_sort(digits, {},
                           [&](const Digit& digit) { return cones.of(digit.input).size(); });
  return digits;
}

bool advance(std::vector<Digit>& digits, Trial& trial) {
  for (Digit& digit : digits) {
    const InputCode code = trial.evidence()[digit.input];
    if (code != (digit.rising ? digit.last : 0)) {
      trial.set(digit.input, digit.rising ? code + 1 : code - 1);
      return true;
    }
    digit.rising = !digit.rising;
  }
  return false;
}

}  // namespace

double evidence_count(const Circuit& circuit, const Cones& cones) {
  double count = 1;
  for (const Input& input : circuit.signature().inputs) {
    if (cones.is_read(input.id)) count *= input.code_count();
  }
  return count;
}

double exhaustion_work(const Circuit& circuit, Cones& cones) {
  double work = 0;
  for (const Digit& digit : digits_of(circuit, cones)) {
    const std::size_t step = cones.of(digit.input).size() + circuit.outputs().size();
    work = work * (digit.last + 1) + static_cast<double>(step) * digit.last;
  }
  return work + static_cast<double>(circuit.size());
}

Exhaustion exhaust(const Datapath& datapath, const CircuitFacts& facts, Cones& cones,
                   ErrorKind kind, double give_up_above) {
  const Circuit& circuit = *datapath.circuit;
  std::vector<Digit> digits = digits_of(circuit, cones);
  Trial trial(datapath, cones, kind, Evidence(circuit.signature().inputs.size(), 0));
  Witness worst{trial.error(), trial.evidence()};
  while (worst.error <= give_up_above && advance(digits, trial)) {
    if (const double error = trial.error(); error > worst.error) worst = {error, trial.evidence()};
  }
  const double bound = worst.error <= give_up_above
                           ? with_slack(up(worst.error), kind, facts.slack, facts.largest_answer)
                           : kInfinity;
  return {std::move(worst), bound, trial.work()};
}

}  // namespace problp
