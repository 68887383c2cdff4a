#include "backends/bounds/exhaustive.h"

#include <algorithm>
#include <atomic>
#include <functional>

#include "backends/exact/slack.h"

namespace problp {
namespace {

// Choosing a step's kernel costs as much as this many lanes, and measuring an output this many
// steps.
constexpr double kLanesPerDispatch = 24;
constexpr double kStepsPerOutput = 4;
// The evidences are cut into at most about this many parts, each of at least this much work.
constexpr double kMostParts = 64;
constexpr double kLeastPartWork = 2e6;
constexpr std::size_t kHardestPerPart = 16;

struct Digit {
  InputId input;
  InputCode count;
  const std::vector<std::uint32_t>* cone;
};

// Every evidence once, as three sets of inputs. The lanes hold every choice of those that reach the
// most. The `turning` ones run through a reflected Gray code, which changes one input at a time,
// and most often the one that reaches the least. The rest are fixed in each part, for one thread.
// None of this depends on the machine.
struct Tour {
  explicit Tour(TrialPlan& plan) {
    for (const Input& input : plan.signature().inputs) {
      if (plan.is_read(input.id))
        turning.push_back({input.id, input.code_count(), &plan.cone(input.id)});
    }
    std::ranges::stable_sort(turning, {}, [](const Digit& digit) { return digit.cone->size(); });
    fill_lanes(plan.lanes_up_to(batch::kMostLanes));
    const Circuit& circuit = *plan.program().circuit;
    measuring =
        kStepsPerOutput * static_cast<double>(circuit.outputs().size() + circuit.guards().size());
    all_steps = static_cast<double>(plan.program().steps.size());
    while (!turning.empty() && static_cast<double>(parts) < kMostParts &&
           part_work() / turning.back().count >=
               std::max(kLeastPartWork, 16 * work_of(all_steps))) {
      parts *= turning.back().count;
      fixed.push_back(turning.back());
      turning.pop_back();
    }
  }

  void fill_lanes(std::size_t most_lanes) {
    for (std::size_t i = turning.size(); i-- > 0;) {
      if (used_lanes * turning[i].count > most_lanes) continue;
      used_lanes *= turning[i].count;
      across.push_back(turning[i]);
      turning.erase(turning.begin() + static_cast<std::ptrdiff_t>(i));
    }
    lanes = (used_lanes + batch::kLaneMultiple - 1) / batch::kLaneMultiple * batch::kLaneMultiple;
  }

  [[nodiscard]] double work_of(double steps) const {
    return (steps + measuring) * (static_cast<double>(lanes) + kLanesPerDispatch);
  }

  [[nodiscard]] double part_work() const {
    double work = 0;
    for (const Digit& digit : turning) {
      work =
          work * digit.count + work_of(static_cast<double>(digit.cone->size())) * (digit.count - 1);
    }
    return work + work_of(all_steps);
  }

  std::vector<Digit> across;
  std::vector<Digit> turning;
  std::vector<Digit> fixed;
  std::size_t used_lanes = 1;
  std::size_t lanes = 0;  // the spare ones repeat the first
  std::size_t parts = 1;
  double measuring = 0;
  double all_steps = 0;
};

void sort_worst_first(std::vector<Witness>& witnesses) {
  std::ranges::stable_sort(witnesses, std::greater{}, &Witness::error);
}

class Part {
 public:
  Part(const Tour& tour, Trial& trial, std::size_t number)
      : tour_(tour), trial_(trial), rising_(tour.turning.size(), true) {
    for (std::size_t lane = 0; lane < tour.lanes; ++lane) {
      spell(tour.across, lane, lane);
      spell(tour.turning, 0, lane);
      spell(tour.fixed, number, lane);
    }
  }

  Exhaustion run(double give_up_above) && {
    trial_.run();
    result_.work = tour_.work_of(tour_.all_steps);
    while (measure() <= give_up_above && advance()) {
    }
    return std::move(result_);
  }

 private:
  void spell(const std::vector<Digit>& digits, std::size_t number, std::size_t lane) {
    for (const Digit& digit : digits) {
      trial_.evidence().codes(digit.input)[lane] = static_cast<InputCode>(number % digit.count);
      number /= digit.count;
    }
  }

  double measure() {
    const std::span<const double> errors = trial_.errors();
    const auto worst = std::ranges::max_element(errors);
    std::vector<Witness>& hardest = result_.hardest;
    if (hardest.size() < kHardestPerPart || *worst > hardest.back().error) {
      hardest.push_back(
          {*worst, trial_.evidence().at(static_cast<std::size_t>(worst - errors.begin()))});
      sort_worst_first(hardest);
      if (hardest.size() > kHardestPerPart) hardest.pop_back();
    }
    return *worst;
  }

  bool advance() {
    for (std::size_t i = 0; i < rising_.size(); ++i) {
      const Digit& digit = tour_.turning[i];
      const std::span<InputCode> codes = trial_.evidence().codes(digit.input);
      const InputCode code = codes.front();
      if (code == (rising_[i] ? digit.count - 1 : 0)) {
        rising_[i] = !rising_[i];
        continue;
      }
      std::ranges::fill(codes, rising_[i] ? code + 1 : code - 1);
      trial_.rerun(digit.input, *digit.cone);
      result_.work += tour_.work_of(static_cast<double>(digit.cone->size()));
      return true;
    }
    return false;
  }

  const Tour& tour_;
  Trial& trial_;
  std::vector<bool> rising_;
  Exhaustion result_;
};

}  // namespace

double evidence_count(const TrialPlan& plan) {
  double count = 1;
  for (const Input& input : plan.signature().inputs) {
    if (plan.is_read(input.id)) count *= input.code_count();
  }
  return count;
}

double exhaustion_work(TrialPlan& plan) {
  const Tour tour(plan);
  return tour.part_work() * static_cast<double>(tour.parts);
}

Exhaustion exhaust(const Datapath& datapath, const CircuitFacts& facts, TrialPlan& plan,
                   ErrorKind kind, const Crew& crew, double give_up_above) {
  const Tour tour(plan);
  const batch::CodePlan codes(plan.program(), datapath);
  std::vector<std::optional<Trial>> trials(static_cast<std::size_t>(crew.jobs));
  std::vector<Exhaustion> parts(tour.parts);
  // Parts start in order, so those before one that fails have all started, and they finish.
  std::atomic<std::size_t> failed = tour.parts;
  for_each_task(tour.parts, crew.jobs, [&](std::size_t worker, std::size_t part) {
    if (part > failed) return;
    if (worker == 0)
      crew.report("trying every evidence",
                  static_cast<double>(part) / static_cast<double>(tour.parts));
    if (!trials[worker]) trials[worker].emplace(plan, datapath, codes, kind, tour.lanes);
    parts[part] = Part(tour, *trials[worker], part).run(give_up_above);
    if (parts[part].hardest.front().error > give_up_above) failed = part;
  });

  Exhaustion whole;
  for (Exhaustion& part : parts) {
    const bool fails = part.hardest.front().error > give_up_above;
    whole.work += part.work;
    std::ranges::move(part.hardest, std::back_inserter(whole.hardest));
    if (fails) break;
  }
  sort_worst_first(whole.hardest);
  if (const double worst = whole.hardest.front().error; worst <= give_up_above) {
    whole.bound = with_slack(up(worst), kind, facts.slack, facts.largest_answer);
  }
  return whole;
}

}  // namespace problp
