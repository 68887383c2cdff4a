#include "analysis/search/workbench.h"

#include "analysis/search/row_offsets.h"
#include "backends/bounds/exhaustive.h"
#include "backends/bounds/well_formed.h"
#include "backends/exact/exact.h"
#include "backends/simulator/simulator.h"

namespace problp {
namespace {

constexpr double kMostEvidences = 100'000;
constexpr double kMostExhaustionWork = 5e8;
constexpr std::size_t kMostHardCases = 24;

// In units of one node's simulation.
constexpr double kNodeAnalysisWork = 16;
constexpr double kEntryAnalysisWork = 4;

constexpr double kUsualHeadroom = 1.0 / 16;

}  // namespace

bool can_exhaust(const Circuit& circuit, Cones& cones) {
  return evidence_count(circuit, cones) <= kMostEvidences &&
         exhaustion_work(circuit, cones) <= kMostExhaustionWork;
}

Workbench::Workbench(Circuit circuit, Tolerance tolerance, Objective objective)
    : circuit_(std::make_shared<const Circuit>(std::move(circuit))),
      facts_(*circuit_),
      tolerance_(tolerance),
      objective_(std::move(objective)) {
  for (const Node& node : circuit_->nodes()) {
    analysis_work_ += kNodeAnalysisWork;
    if (node.operation != Operation::lookup) continue;
    analysis_work_ +=
        kEntryAnalysisWork * static_cast<double>(circuit_->lookup(node).entries.size());
  }
  for (const Normaliser& normaliser : facts_.normalisers) {
    analysis_work_ += static_cast<double>(normaliser.comparisons) / kEntryAnalysisWork;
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
  budget.spend(analysis_work_);
  plan.quotient_headroom = kUsualHeadroom;
  auto datapath = build(plan);
  if (!datapath) return std::nullopt;
  double cost = total_cost(costs(), *datapath);
  if (cost >= cost_to_beat) return Proposal{std::move(plan), std::move(*datapath), cost};

  // Range bits and biases change no error, so these hold for the datapath with more headroom too.
  const RatioErrors ratios = ratio_errors(*datapath, facts_.ranges);
  const double headroom = quotient_headroom(*circuit_, facts_.ranges, ratios);
  if (headroom > plan.quotient_headroom && plan.system != System::fixed) {
    plan.quotient_headroom = headroom;
    datapath = build(plan);
    if (!datapath) return std::nullopt;
    cost = total_cost(costs(), *datapath);
  }
  const double bound = proof == Proof::analytic
                           ? analytic_bound(*datapath, facts_, ratios, tolerance_.kind)
                           : exhaustive_bound(*datapath, budget);
  return Proposal{std::move(plan), std::move(*datapath), cost, bound, proof};
}

double Workbench::work(Proof proof) {
  return analysis_work_ + (proof == Proof::exhaustive ? exhaustion_work(*circuit_, cones()) : 0);
}

Cones& Workbench::cones() { return cones_ ? *cones_ : cones_.emplace(*circuit_); }

// For a datapath that fails, this is only some error past the tolerance.
double Workbench::exhaustive_bound(const Datapath& datapath, Budget& budget) {
  for (const auto& [evidence, exact] : hard_cases_) {
    budget.spend(static_cast<double>(circuit_->size()));
    const double error = answer_error(simulate(datapath, evidence), exact, tolerance_.kind);
    if (error > tolerance_.limit) return error;
  }
  const Exhaustion run = exhaust(datapath, facts_, cones(), tolerance_.kind, tolerance_.limit);
  budget.spend(static_cast<double>(run.work));
  hard_cases_.emplace_front(run.worst.evidence, exact_answer(*circuit_, run.worst.evidence));
  if (hard_cases_.size() > kMostHardCases) hard_cases_.pop_back();
  return run.worst.error > tolerance_.limit ? run.worst.error : run.bound;
}

}  // namespace problp
