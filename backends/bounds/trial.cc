#include "backends/bounds/trial.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "backends/bounds/decisions.h"
#include "backends/exact/slack.h"
#include "backends/numbers/arithmetic.h"

namespace problp {
namespace {

constexpr std::size_t kSlotBytes = std::size_t{2} << 20U;
constexpr std::size_t kBytesPerValue = 12;                   // a code and a double
constexpr std::size_t kMostDecoded = std::size_t{1} << 18U;  // for all the outputs

double value_error(Real computed, Real exact, ErrorKind kind) {
  if (kind == ErrorKind::absolute) return distance(computed, exact).to_double();
  if (exact.is_zero()) return computed.is_zero() ? 0 : kInfinity;
  return (distance(computed, exact) / exact).to_double();
}

}  // namespace

TrialPlan::TrialPlan(const Circuit& circuit, const ExactRanges& ranges)
    : program_(circuit, batch::Storage::kept),
      exact_(program_, ranges),
      readers_(circuit.signature().inputs.size()),
      cones_(readers_.size()),
      first_user_(program_.steps.size() + 1),
      seen_(program_.steps.size(), false) {
  // With every value kept, a step's slot has its number.
  const auto for_each_use = [&](const auto& use) {
    for (const batch::Step& step : program_.steps) {
      for (const batch::Place operand : {step.left, step.right}) {
        if (step.operation != Operation::lookup && operand < batch::kInPool)
          use(operand, step.result);
      }
    }
  };
  for_each_use([&](batch::Place operand, batch::Place /*user*/) { ++first_user_[operand]; });
  std::partial_sum(first_user_.begin(), first_user_.end(), first_user_.begin());
  users_.resize(first_user_.back());
  for_each_use(
      [&](batch::Place operand, batch::Place user) { users_[--first_user_[operand]] = user; });

  for (const batch::Step& step : program_.steps) {
    if (step.operation != Operation::lookup) continue;
    const std::vector<InputId> own = {id_at<InputId>(step.left)};
    for (const InputId input :
         step.left < readers_.size() ? own : program_.scopes[step.left - readers_.size()])
      readers_[input].push_back(step.result);
  }
}

const std::vector<std::uint32_t>& TrialPlan::cone(InputId input) {
  if (cones_[input]) return *cones_[input];
  std::vector<std::uint32_t> cone = readers_[input];
  for (std::size_t next = 0; next < cone.size(); ++next) {
    const std::size_t step = cone[next];
    for (std::size_t i = first_user_[step]; i < first_user_[step + 1]; ++i) {
      if (!seen_[users_[i]]) cone.push_back(users_[i]);
      seen_[users_[i]] = true;
    }
  }
  for (const std::uint32_t step : cone) seen_[step] = false;
  std::ranges::sort(cone);
  return cones_[input].emplace(std::move(cone));
}

std::size_t TrialPlan::lanes_up_to(std::size_t most) const {
  return program_.lanes_within(kSlotBytes, kBytesPerValue, most);
}

Trial::Trial(const TrialPlan& plan, const Datapath& datapath, const batch::CodePlan& codes,
             ErrorKind kind, std::size_t lanes)
    : datapath_(datapath),
      kind_(kind),
      is_narrow_(plan.exact().is_narrow()),
      evidence_(plan.program(), lanes),
      codes_(codes, lanes),
      exact_(plan.exact(), lanes),
      decoded_(plan.signature().probability_count(), std::vector<Decoded>(1)),
      errors_(lanes),
      code_column_(lanes),
      exact_column_(lanes),
      zeros_(lanes) {}

void Trial::run() {
  evidence_.refresh();
  codes_.run(evidence_);
  exact_.run(evidence_);
}

void Trial::rerun(InputId input, const std::vector<std::uint32_t>& cone) {
  evidence_.refresh(input);
  codes_.run(evidence_, &cone);
  exact_.run(evidence_, &cone);
}

std::span<const double> Trial::errors() {
  std::ranges::fill(errors_, 0);
  measured_ += errors_.size();
  find_statuses();
  for (std::size_t output = 0; output < decoded_.size(); ++output) measure_probability(output);
  measure_decisions();
  if (datapath_.circuit->guards().empty()) return errors_;
  for (std::size_t lane = 0; lane < errors_.size(); ++lane) {
    if (zeros_[lane] != 0) errors_[lane] = zeros_[lane] == 3 ? 0 : kInfinity;
  }
  return errors_;
}

// A value outside a double's range is read only as being zero or not.
void Trial::read(NodeId id) {
  codes_.read(id, code_column_.data());
  if (is_narrow_) return exact_.read(id, exact_column_.data());
  for (std::size_t lane = 0; lane < exact_column_.size(); ++lane)
    exact_column_[lane] = upper_double(exact_.at(id, lane));
}

void Trial::find_statuses() {
  std::ranges::fill(zeros_, 0);
  for (const NodeId guard : datapath_.circuit->guards()) {
    read(guard);
    for (std::size_t lane = 0; lane < zeros_.size(); ++lane)
      zeros_[lane] |= (exact_column_[lane] == 0 ? 1U : 0U) | (code_column_[lane] == 0 ? 2U : 0U);
  }
}

void Trial::measure_probability(std::size_t output) {
  const NodeId id = datapath_.circuit->outputs()[output];
  const Format& format = datapath_.format(id);
  if (!is_narrow_) {
    for (std::size_t lane = 0; lane < errors_.size(); ++lane) {
      const Real computed = decode(format, codes_.at(id, lane));
      errors_[lane] = std::max(errors_[lane], value_error(computed, exact_.at(id, lane), kind_));
    }
    return;
  }
  // Decoding takes longer than all the rest, so a long trial remembers more and more of it.
  std::vector<Decoded>& decoded = decoded_[output];
  const std::size_t wanted = std::min(measured_ / 4, kMostDecoded / decoded_.size());
  if (wanted >= 8 * decoded.size() && decoded.size() <= format.largest_code())
    decoded.assign(std::bit_floor(wanted), {});
  read(id);
  const std::size_t mask = decoded.size() - 1;
  const bool is_relative = kind_ == ErrorKind::relative;
  for (std::size_t lane = 0; lane < errors_.size(); ++lane) {
    const Code code = code_column_[lane];
    const double exact = exact_column_[lane];
    Decoded& known = decoded[code & mask];
    if (known.code != code) known = {code, upper_double(decode(format, code))};
    const double gap = std::abs(known.value - exact);
    errors_[lane] = std::max(errors_[lane], is_relative && gap != 0 ? gap / exact : gap);
  }
}

void Trial::measure_decisions() {
  const std::vector<NodeId>& outputs = datapath_.circuit->outputs();
  if (outputs.size() == decoded_.size()) return;
  std::vector<bool> differs(errors_.size(), false);
  for (const NodeId id : std::span(outputs).subspan(decoded_.size())) {
    read(id);
    for (std::size_t lane = 0; lane < errors_.size(); ++lane) {
      if (static_cast<double>(code_column_[lane]) != exact_column_[lane]) differs[lane] = true;
    }
  }
  for (std::size_t lane = 0; lane < errors_.size(); ++lane) {
    if (!differs[lane] || zeros_[lane] != 0) continue;
    const Outcome outcome{[&](NodeId id) { return codes_.at(id, lane); },
                          [&](NodeId id) { return exact_.at(id, lane); }};
    errors_[lane] = std::max(errors_[lane], decision_error(datapath_, outcome, kind_));
  }
}

std::vector<double> measure_errors(const TrialPlan& plan, const Datapath& datapath, ErrorKind kind,
                                   const EvidenceTable& rows) {
  constexpr std::size_t kMostLanes = 64;
  const batch::CodePlan codes(plan.program(), datapath);
  const std::size_t lanes = plan.lanes_up_to(kMostLanes);
  Trial trial(plan, datapath, codes, kind, lanes);
  std::vector<double> errors;
  for (std::size_t first = 0; first < rows.rows; first += lanes) {
    const std::size_t count = std::min(lanes, rows.rows - first);
    for (const InputId input : ids(rows.columns))
      std::copy_n(&rows.columns[input][first], count, trial.evidence().codes(input).begin());
    trial.run();
    std::ranges::copy(trial.errors().first(count), std::back_inserter(errors));
  }
  return errors;
}

}  // namespace problp
