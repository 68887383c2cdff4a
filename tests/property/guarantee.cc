#include "tests/property/guarantee.h"

#include <fmt/core.h>

#include <algorithm>

#include "backends/simulator/simulator.h"
#include "tests/support/brute_force.h"

namespace problp::testing {
namespace {

// All of this is written apart from the bounds backend's measure, which is under test.
double gap_between(Real computed, Real exact, Real scale, ErrorKind kind) {
  const Real gap = distance(computed, exact);
  if (gap.is_zero() || kind == ErrorKind::absolute) return gap.to_double();
  return scale.is_zero() ? kInfinity : (gap / scale).to_double();
}

// Each variable's state, or their number if it is missing.
using Given = IdVector<VariableId, InputCode>;

// Brute force for one target or none, with every other variable optional.
class Oracle {
 public:
  Oracle(const Network& network, const Query& query)
      : signature_(resolve(network, query).signature), answer_(network, query) {}
  Answer operator()(const Given& given) const {
    Evidence evidence;
    for (const Input& input : signature_.inputs) evidence.push_back(given[input.variable]);
    return answer_(evidence);
  }

 private:
  Signature signature_;
  BruteForce answer_;
};

class Judge {
 public:
  Judge(const Problem& problem, const Signature& signature, ErrorKind kind)
      : signature_(signature),
        explains_(problem.query.explain),
        kind_(kind),
        explained_(resolve(problem.network, problem.query).explained) {
    for (const Variable& variable : problem.network.variables)
      nothing_.push_back(static_cast<InputCode>(variable.states.size()));
    const QueryKind plain = signature.compares_states() ? QueryKind::conditional : signature.kind;
    if (signature.targets.empty()) oracles_.emplace_back(problem.network, Query{plain});
    for (const Subject& target : signature.targets)
      oracles_.emplace_back(problem.network, Query{plain, target.name});
  }

  [[nodiscard]] double error(const Evidence& evidence, const Answer& computed) const {
    Given given = nothing_;
    for (const Input& input : signature_.inputs) given[input.variable] = evidence[input.id];
    auto value = computed.values.begin();
    double worst = 0;
    for (const Oracle& oracle : oracles_) {
      Answer exact = oracle(given);
      if (explains_ && exact.values.front().is_zero()) exact.status = Status::impossible;
      if (computed.status != exact.status) return kInfinity;
      if (exact.status != Status::ok) continue;
      if (signature_.kind == QueryKind::classify) {
        worst = std::max(worst, of_choice(exact.values, value));
        continue;
      }
      for (const Real wanted : exact.values) {
        if (wanted.is_zero() && !value->is_zero()) return kInfinity;
        worst = std::max(worst, gap_between(*value++, wanted, wanted, kind_));
      }
      if (signature_.explains())
        worst = std::max(worst, of_explanation(given, exact.values.front(), value));
    }
    return worst;
  }

 private:
  using Values = std::vector<Real>::const_iterator;

  static std::size_t next_state(Values& value) {
    return static_cast<std::size_t>((value++)->to_double());
  }

  double of_choice(const std::vector<Real>& posteriors, Values& value) const {
    const Real best = std::ranges::max(posteriors);
    const std::size_t state = next_state(value);
    if (state >= posteriors.size()) return kInfinity;
    const Real chosen = posteriors[state];
    const double error = gap_between(chosen, best, best, kind_);
    if (!signature_.threshold) return error;
    const Real bar = *signature_.threshold;
    if ((next_state(value) == 1) == (chosen > bar)) return error;
    return std::max(error, gap_between(chosen, bar, std::min(chosen, bar), kind_));
  }

  double of_explanation(Given given, Real best, Values& value) const {
    for (const VariableId variable : explained_) {
      const auto state = static_cast<InputCode>(next_state(value));
      const bool is_open = given[variable] == nothing_[variable];
      if (is_open ? state >= nothing_[variable] : state != given[variable]) return kInfinity;
      given[variable] = state;
    }
    return gap_between(oracles_.front()(given).values.front(), best, best, kind_);
  }

  const Signature& signature_;
  bool explains_;
  ErrorKind kind_;
  std::vector<VariableId> explained_;
  Given nothing_;
  std::vector<Oracle> oracles_;
};

}  // namespace

double true_worst_case(const Problem& problem, const Signature& signature, ErrorKind kind,
                       const std::function<Answer(const Evidence&)>& answer) {
  const Judge judge(problem, signature, kind);
  double worst = 0;
  for (const Evidence& evidence : every_evidence(signature))
    worst = std::max(worst, judge.error(evidence, answer(evidence)));
  return worst;
}

double true_worst_case(const Problem& problem, const Datapath& datapath, ErrorKind kind) {
  return true_worst_case(problem, datapath.circuit->signature(), kind,
                         [&](const Evidence& evidence) { return simulate(datapath, evidence); });
}

void require_guarantee(const Problem& problem, const Design& design) {
  const auto [kind, limit] = design.guarantee().tolerance;
  const double error = true_worst_case(problem, design.datapath(), kind);
  require(error <= design.bound() && design.bound() <= limit,
          fmt::format("{}: error {}, bound {}, {} tolerance {}",
                      to_string(design.datapath().widest_format()), error, design.bound(),
                      name_of(kind), limit));
}

std::optional<Analysis> try_analyze(const Problem& problem, Tolerance tolerance,
                                    const DesignOptions& options) {
  try {
    return analyze(problem.network, problem.query, tolerance, options);
  } catch (const Error& error) {
    if (!std::string_view(error.what()).starts_with("no ")) throw;
    return std::nullopt;
  }
}

std::uint64_t seed_of(const Problem& problem) {
  std::uint64_t seed = 0;
  for (const unsigned char letter : to_string(problem)) seed = seed * 131 + letter;
  return seed;
}

}  // namespace problp::testing
