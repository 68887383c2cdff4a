#include "analysis/search/workbench.h"

#include <algorithm>
#include <set>

#include "analysis/search/row_offsets.h"
#include "backends/bounds/exhaustive.h"
#include "backends/bounds/well_formed.h"

namespace problp {
namespace {

constexpr std::size_t kMostHardCases = 2048;

// In the operations that an Allowance counts.
constexpr double kNodeBoundingWork = 700;
constexpr double kNodePricingWork = 1800;
constexpr double kEntryBoundingWork = 100;
constexpr double kComparisonWork = 6;

constexpr double kUsualHeadroom = 1.0 / 16;

}  // namespace

Workbench::Workbench(Circuit circuit, Tolerance tolerance, Objective objective, int jobs)
    : circuit_(std::make_shared<const Circuit>(std::move(circuit))),
      facts_(*circuit_),
      tolerance_(tolerance),
      objective_(std::move(objective)),
      jobs_(jobs) {
  for (const Node& node : circuit_->nodes()) {
    bounding_work_ += kNodeBoundingWork;
    pricing_work_ += kNodePricingWork;
    if (node.operation != Operation::lookup) continue;
    bounding_work_ +=
        kEntryBoundingWork * static_cast<double>(circuit_->lookup(node).entries.size());
  }
  for (const Normaliser& normaliser : facts_.normalisers) {
    bounding_work_ += kComparisonWork * static_cast<double>(normaliser.comparisons);
  }
}

std::optional<Datapath> Workbench::build(Plan plan) const {
  plan.one_output_format = objective_.one_output_format;
  cancel_row_errors(*circuit_, facts_.normalisers, plan);
  try {
    return fit_datapath(circuit_, plan);
  } catch (const Infeasible&) {
    return std::nullopt;
  }
}

std::optional<Proposal> Workbench::evaluate(Plan plan, Proof proof, Budget& budget,
                                            double cost_to_beat) {
  budget.spend(bounding_work_);
  plan.quotient_headroom = kUsualHeadroom;
  auto datapath = build(plan);
  if (!datapath) return std::nullopt;
  // Range bits and biases change no error, so these hold for the datapath with more headroom too.
  const RatioErrors ratios = ratio_errors(*datapath, facts_.ranges);
  const double headroom = quotient_headroom(*circuit_, facts_.ranges, ratios);
  if (headroom > plan.quotient_headroom && plan.system != System::fixed) {
    plan.quotient_headroom = headroom;
    datapath = build(plan);
    if (!datapath) return std::nullopt;
  }

  // The cheaper test goes first.
  Proposal proposal{.plan = std::move(plan), .datapath = std::move(*datapath), .proof = proof};
  if (proof == Proof::analytic) {
    proposal.bound = analytic_bound(proposal.datapath, facts_, ratios, tolerance_.kind);
    if (!meets(proposal)) return proposal;
  }
  budget.spend(pricing_work_);
  proposal.cost = total_cost(costs(), proposal.datapath);
  if (proof == Proof::exhaustive && proposal.cost < cost_to_beat) {
    proposal.bound = exhaustive_bound(proposal.datapath, budget);
  }
  return proposal;
}

double Workbench::work(Proof proof) {
  if (proof == Proof::analytic) return bounding_work_ + pricing_work_;
  if (!exhaustion_work_) exhaustion_work_ = exhaustion_work(trials());
  return bounding_work_ + pricing_work_ + (margin_ ? hard_case_work() : *exhaustion_work_);
}

TrialPlan& Workbench::trials() {
  if (!trials_) trials_ = std::make_unique<TrialPlan>(*circuit_, facts_.ranges);
  return *trials_;
}

double Workbench::hard_case_work() const {
  return static_cast<double>(hard_table_.rows * circuit_->size());
}

double Workbench::hard_case_error(const Datapath& datapath, Budget& budget) {
  if (hard_cases_.empty()) return 0;
  budget.spend(hard_case_work());
  return std::ranges::max(measure_errors(trials(), datapath, tolerance_.kind, hard_table_));
}

double Workbench::survey(const Datapath& datapath, Budget& budget, double give_up_above) {
  Exhaustion run = exhaust(datapath, facts_, trials(), tolerance_.kind, {jobs_}, give_up_above);
  budget.spend(run.work);
  const double worst = run.hardest.front().error;
  std::vector<Evidence> cases;
  cases.reserve(run.hardest.size());
  for (Witness& witness : run.hardest) cases.push_back(std::move(witness.evidence));
  std::ranges::move(hard_cases_, std::back_inserter(cases));
  std::set<Evidence> seen;
  hard_cases_.clear();
  for (const Evidence& evidence : cases) {
    if (seen.size() < kMostHardCases && seen.insert(evidence).second)
      hard_cases_.push_back(evidence);
  }
  hard_table_ = EvidenceTable(circuit_->signature(), hard_cases_);
  return worst > give_up_above ? worst : run.bound;
}

// For a datapath that fails, this is only some error past the tolerance.
double Workbench::exhaustive_bound(const Datapath& datapath, Budget& budget) {
  if (margin_) return *margin_ * hard_case_error(datapath, budget);
  if (4 * hard_case_work() < work(Proof::exhaustive) - work(Proof::analytic)) {
    const double error = hard_case_error(datapath, budget);
    if (error > tolerance_.limit) return error;
  }
  return survey(datapath, budget, tolerance_.limit);
}

}  // namespace problp
