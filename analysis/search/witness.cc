#include "analysis/search/witness.h"

#include <algorithm>

#include "analysis/search/suspects.h"
#include "dsl/base/random.h"

namespace problp {
namespace {

constexpr std::uint64_t kSeed = 1;
constexpr std::size_t kClimbers = 32;
constexpr std::size_t kMostSuspects = 26;  // the other climbers start at random
constexpr double kMovesPerCode = 200;      // more find nothing new
// A step takes this much work however few its lanes are; so does a climber's turn to decide.
constexpr double kStepWork = 24;

// Hill climbing that accepts small losses, fewer and fewer: rounding makes the hill rough. There is
// a climber in each lane. All change the same input at once, each in its own way.
class Climb {
 public:
  Climb(const Datapath& datapath, TrialPlan& plan, ErrorKind kind)
      : circuit_(*datapath.circuit),
        plan_(plan),
        codes_(plan.program(), datapath),
        lanes_(plan.lanes_up_to(kClimbers)),
        trial_(plan, datapath, codes_, kind, lanes_) {
    for (const Input& input : plan.signature().inputs) {
      if (!plan.is_read(input.id) || input.code_count() == 1) continue;
      inputs_.push_back(&input);
      most_moves_ += kMovesPerCode * input.code_count();
    }
  }

  Witness run(double work, std::vector<Evidence> suspects) && {
    suspects_ = std::move(suspects);
    while (work_ < work && std::isfinite(worst_.error)) {
      climb(work - work_);
      if (inputs_.empty()) break;
    }
    return std::move(worst_);
  }

 private:
  // Some start by leaving out all they can, which is never impossible and has large values.
  void start() {
    for (const Input& input : circuit_.signature().inputs) {
      const std::span<InputCode> codes = trial_.evidence().codes(input.id);
      for (std::size_t lane = 0; lane < lanes_; ++lane) {
        codes[lane] = input.optional && lane % 3 == 0
                          ? input.missing_code()
                          : static_cast<InputCode>(random_.below(input.code_count()));
        if (lane < suspects_.size()) codes[lane] = suspects_[lane][input.id];
      }
    }
    trial_.run();
    charge(plan_.program().steps.size());
  }

  void climb(double work) {
    const double work_before = work_;
    start();
    std::vector<double> heights = measure();
    const double largest_loss = 1 / (1 + static_cast<double>(inputs_.size()) / 4);
    for (std::size_t move = 0;
         static_cast<double>(move) < most_moves_ && std::isfinite(worst_.error); ++move) {
      const double progress =
          std::max((work_ - work_before) / work, static_cast<double>(move) / most_moves_);
      if (progress >= 1) return;
      try_move(*inputs_[random_.below(inputs_.size())], largest_loss * (1 - progress), heights);
    }
  }

  void try_move(const Input& input, double largest_loss, std::vector<double>& heights) {
    const std::span<InputCode> codes = trial_.evidence().codes(input.id);
    const std::vector<InputCode> before(codes.begin(), codes.end());
    for (InputCode& code : codes) {
      code = static_cast<InputCode>((code + 1 + random_.below(input.code_count() - 1)) %
                                    input.code_count());
    }
    rerun(input);
    const std::vector<double> next = measure();
    for (std::size_t lane = 0; lane < lanes_; ++lane) {
      if (next[lane] >=
          heights[lane] * (1 - largest_loss * random_.uniform() * random_.uniform())) {
        heights[lane] = next[lane];
      } else {
        codes[lane] = before[lane];
      }
    }
    rerun(input);
  }

  void rerun(const Input& input) {
    const std::vector<std::uint32_t>& cone = plan_.cone(input.id);
    trial_.rerun(input.id, cone);
    charge(cone.size());
  }

  void charge(std::size_t steps) {
    const double lane_work = plan_.exact().is_narrow() ? 1 : 8;
    work_ += static_cast<double>(steps) * (kStepWork + lane_work * static_cast<double>(lanes_));
  }

  std::vector<double> measure() {
    const std::span<const double> errors = trial_.errors();
    work_ += kStepWork * static_cast<double>(lanes_ * (2 + circuit_.outputs().size()));
    std::vector<double> heights(errors.begin(), errors.end());
    for (std::size_t lane = 0; lane < lanes_; ++lane) {
      if (errors[lane] > worst_.error) worst_ = {errors[lane], trial_.evidence().at(lane)};
      if (errors[lane] == 0) heights[lane] = nearness_to_a_tie(lane);
    }
    return heights;
  }

  // A classifier errs only near a tie, and elsewhere its error gives no slope to climb. This one is
  // below any real error.
  [[nodiscard]] double nearness_to_a_tie(std::size_t lane) const {
    constexpr double kFarBelow = 1e-100;
    double nearest = 0;
    for (const Contest& contest : circuit_.contests()) {
      Real best;
      Real second;
      for (const NodeId score : contest.scores) {
        second = std::max(second, trial_.exact(score, lane));
        if (second > best) std::swap(best, second);
      }
      if (second.is_zero()) continue;
      nearest = std::max(nearest, kFarBelow / (1e-6 + (best / second).log2()));
    }
    return nearest;
  }

  const Circuit& circuit_;
  TrialPlan& plan_;
  batch::CodePlan codes_;
  std::size_t lanes_;
  Trial trial_;
  std::vector<const Input*> inputs_;
  std::vector<Evidence> suspects_;  // where the first climbers start
  double most_moves_ = 0;
  double work_ = 0;
  Random random_{kSeed};
  Witness worst_{.error = -1, .evidence = {}};
};

}  // namespace

Witness find_witness(const Datapath& datapath, const CircuitFacts& facts, TrialPlan& plan,
                     ErrorKind kind, double work) {
  return Climb(datapath, plan, kind).run(work, suspect_evidence(datapath, facts, kMostSuspects));
}

}  // namespace problp
