#include "tests/support/brute_force.h"

#include <mpfr.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace problp::testing {
namespace {

class Wide {
 public:
  explicit Wide(double value = 0) {
    mpfr_init2(&value_, kBits);
    mpfr_set_d(&value_, value, MPFR_RNDN);
  }
  Wide(const Wide& other) : Wide() { *this += other; }
  Wide(Wide&& other) noexcept : Wide() { mpfr_swap(&value_, &other.value_); }
  Wide& operator=(const Wide&) = delete;
  Wide& operator=(Wide&&) = delete;
  ~Wide() { mpfr_clear(&value_); }

  void operator+=(const Wide& other) { mpfr_add(&value_, &value_, &other.value_, MPFR_RNDN); }
  void operator*=(const Wide& other) { mpfr_mul(&value_, &value_, &other.value_, MPFR_RNDN); }
  void operator/=(const Wide& other) { mpfr_div(&value_, &value_, &other.value_, MPFR_RNDN); }
  void raise_to(const Wide& other) { mpfr_max(&value_, &value_, &other.value_, MPFR_RNDN); }

  [[nodiscard]] Real rounded() const {
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, &value_, MPFR_RNDN);
    return Real(mantissa).times_power_of_two(exponent);
  }

 private:
  static constexpr mpfr_prec_t kBits = 256;
  __mpfr_struct value_{};
};

using Assignment = IdVector<VariableId, std::size_t>;

std::size_t position_in(const Table& table, const Assignment& states, const Variables& variables) {
  std::size_t position = 0;
  for (const VariableId id : table.scope) {
    position = position * variables[id].states.size() + states[id];
  }
  return position;
}

Wide parameter(const Table& table, const Assignment& states, const Variables& variables) {
  const std::size_t position = position_in(table, states, variables);
  const std::size_t start = position - states[table.scope.back()];
  Wide sum;
  for (std::size_t state = 0; state < variables[table.scope.back()].states.size(); ++state) {
    sum += Wide(table.entries[start + state]);
  }
  Wide entry(table.entries[position]);
  if (std::abs(sum.rounded().to_double() - 1) < 1e-9) entry /= sum;
  return entry;
}

// Adds up the outcomes of all the draws in which the strongest is the child's state.
Wide gate_probability(const Family& gate, Assignment states, const Variables& variables) {
  const State wanted = id_at<State>(states[gate.child]);
  const auto ranks = static_cast<std::size_t>(std::ranges::find(gate.weakest_first, wanted) -
                                              gate.weakest_first.begin()) +
                     1;
  std::size_t outcomes = 1;
  for (std::size_t draw = 0; draw < gate.tables.size(); ++draw) outcomes *= ranks;
  Wide total;
  for (std::size_t outcome = 0; outcome < outcomes; ++outcome) {
    Wide probability(1);
    bool reaches = false;
    std::size_t rest = outcome;
    for (const Table& draw : gate.tables) {
      const State drawn = gate.weakest_first[rest % ranks];
      rest /= ranks;
      reaches = reaches || drawn == wanted;
      states[gate.child] = index(drawn);
      probability *= parameter(draw, states, variables);
    }
    if (reaches) total += probability;
  }
  return total;
}

Wide probability_of(const Assignment& states, const Network& network) {
  Wide product(1);
  for (const Table& potential : network.potentials) {
    product *= Wide(potential.entries[position_in(potential, states, network.variables)]);
  }
  for (const Family& family : network.families) {
    product *= family.is_gate() ? gate_probability(family, states, network.variables)
                                : parameter(family.tables.front(), states, network.variables);
  }
  return product;
}

bool advance(Assignment& states, const Variables& variables) {
  for (const VariableId id : ids(variables)) {
    if (++states[id] < variables[id].states.size()) return true;
    states[id] = 0;
  }
  return false;
}

}  // namespace

struct BruteForce::Joint {
  ResolvedQuery query;
  std::vector<std::pair<Assignment, Wide>> terms;
};

BruteForce::BruteForce(const Network& network, const Query& query) {
  Joint joint{.query = resolve(network, query), .terms = {}};
  Assignment states(network.variables.size(), 0);
  for (bool more = true; more; more = advance(states, network.variables)) {
    joint.terms.emplace_back(states, probability_of(states, network));
  }
  joint_ = std::make_shared<const Joint>(std::move(joint));
}

Answer BruteForce::operator()(const Evidence& evidence) const {
  const Signature& signature = joint_->query.signature;
  const std::vector<VariableId>& targets = joint_->query.targets;
  std::vector<Wide> results(signature.labels.size());
  for (const auto& term : joint_->terms) {
    const bool agrees = std::ranges::all_of(signature.inputs, [&](const Input& input) {
      const InputCode code = evidence[input.id];
      return code == term.first[input.variable] || code == input.states.size();
    });
    if (!agrees) continue;
    Wide& result = results[targets.empty() ? 0 : term.first[targets.front()]];
    if (signature.kind == QueryKind::mpe) {
      result.raise_to(term.second);
    } else {
      result += term.second;
    }
  }
  Answer answer;
  if (signature.kind == QueryKind::conditional) {
    Wide total;
    for (const Wide& result : results) total += result;
    if (total.rounded().is_zero()) {
      answer.status = Status::impossible;
    } else {
      for (Wide& result : results) result /= total;
    }
  }
  for (const Wide& result : results) answer.values.push_back(result.rounded());
  return answer;
}

}  // namespace problp::testing
