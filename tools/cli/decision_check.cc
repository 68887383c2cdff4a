#include "tools/cli/decision_check.h"

#include <algorithm>

#include "backends/exact/exact.h"

namespace problp::cli {

DecisionCheck::DecisionCheck(const Model& model, const Query& query, ErrorKind kind,
                             const CompileLimits& limits)
    : query_(resolve(model, query)), kind_(kind) {
  if (query_.signature.explains()) {
    Query whole{.kind = QueryKind::mpe};
    for (const Variable& variable : model.variables()) whole.observe.push_back(variable.name);
    reference_ = compile(model, whole, limits);
  } else if (query.kind == QueryKind::classify) {
    Query conditional = query;
    conditional.kind = QueryKind::conditional;
    conditional.threshold.reset();
    reference_ = compile(model, conditional, limits);
  }
}

double DecisionCheck::error(const Evidence& evidence, const Simulation& simulated,
                            const Answer& exact) const {
  if (!reference_ || simulated.status != Status::ok || exact.status != Status::ok) return 0;
  if (!query_.signature.explains()) return of_classifier(evidence, simulated);
  return shortfall(exact.values.front(), of_assignment(evidence, simulated));
}

double DecisionCheck::shortfall(Real best, Real chosen) const {
  if (chosen >= best) return 0;
  return (distance(best, chosen) / (kind_ == ErrorKind::relative ? best : Real(1))).to_double();
}

double DecisionCheck::of_classifier(const Evidence& evidence, const Simulation& simulated) const {
  const std::vector<Real> all = exact_answer(*reference_, evidence).values;
  std::span<const Real> rest = all;
  auto code = simulated.codes.begin();
  double worst = 0;
  for (const Subject& target : query_.signature.targets) {
    const std::span<const Real> posteriors = rest.first(target.states.size());
    rest = rest.subspan(posteriors.size());
    const Real chosen = *code < posteriors.size() ? posteriors[*code] : Real();
    ++code;
    worst = std::max(worst, shortfall(std::ranges::max(posteriors), chosen));
    const std::optional<double> threshold = query_.signature.threshold;
    if (!threshold || (*code++ != 0) == (chosen > *threshold)) continue;
    const double gap = distance(chosen, *threshold).to_double();
    worst = std::max(
        worst, kind_ == ErrorKind::absolute ? gap : gap / std::min(chosen.to_double(), *threshold));
  }
  return worst;
}

// 0 for one that contradicts the evidence.
Real DecisionCheck::of_assignment(const Evidence& evidence, const Simulation& simulated) const {
  Evidence assignment(reference_->signature().inputs.size());
  for (std::size_t i = 0; i < query_.explained.size(); ++i) {
    assignment.at(index(query_.explained[i])) = static_cast<InputCode>(simulated.codes[i + 1]);
  }
  for (const Input& input : query_.signature.inputs) {
    InputCode& state = assignment.at(index(input.variable));
    if (!input.optional) state = evidence[input.id];
    if (!input.allows(evidence[input.id], State{state})) return {};
  }
  return exact_answer(*reference_, assignment).values.front();
}

}  // namespace problp::cli
