#include "backends/bounds/trial.h"

#include <algorithm>
#include <numeric>

#include "backends/exact/exact.h"
#include "backends/simulator/simulator.h"
#include "dsl/circuit/traverse.h"

namespace problp {
namespace {

double value_error(Real computed, Real exact, ErrorKind kind) {
  if (kind == ErrorKind::absolute) return distance(computed, exact).to_double();
  if (exact.is_zero()) return computed.is_zero() ? 0 : kInfinity;
  return (distance(computed, exact) / exact).to_double();
}

}  // namespace

double answer_error(const Answer& computed, const Answer& exact, ErrorKind kind) {
  if (computed.status != exact.status) return kInfinity;
  double worst = 0;
  for (std::size_t i = 0; i < exact.values.size(); ++i) {
    worst = std::max(worst, value_error(computed.values[i], exact.values[i], kind));
  }
  return worst;
}

Cones::Cones(const Circuit& circuit)
    : readers_(circuit.signature().inputs.size()),
      cones_(readers_.size()),
      first_user_(circuit.size() + 1),
      seen_(circuit.size(), false) {
  for (const NodeId id : ids(circuit.nodes())) {
    const Node& node = circuit[id];
    if (node.operation == Operation::indicator) readers_[circuit.input(node).id].push_back(id);
    if (node.operation == Operation::lookup) {
      for (const InputId input : circuit.lookup(node).inputs) readers_[input].push_back(id);
    }
    if (node.is_leaf()) continue;
    for (const NodeId operand : {node.left(), node.right()}) ++first_user_[index(operand)];
  }
  std::partial_sum(first_user_.begin(), first_user_.end(), first_user_.begin());
  users_.resize(first_user_.back());
  for (const NodeId id : ids(circuit.nodes())) {
    const Node& node = circuit[id];
    if (node.is_leaf()) continue;
    for (const NodeId operand : {node.left(), node.right()})
      users_[--first_user_[index(operand)]] = id;
  }
}

const std::vector<NodeId>& Cones::of(InputId input) {
  if (cones_[input]) return *cones_[input];
  std::vector<NodeId> cone = readers_[input];
  for (std::size_t next = 0; next < cone.size(); ++next) {
    const std::size_t node = index(cone[next]);
    for (std::size_t i = first_user_[node]; i < first_user_[node + 1]; ++i) {
      if (!seen_[users_[i]]) cone.push_back(users_[i]);
      seen_[users_[i]] = true;
    }
  }
  for (const NodeId id : cone) seen_[id] = false;
  std::ranges::sort(cone);
  return cones_[input].emplace(std::move(cone));
}

Trial::Trial(const Datapath& datapath, Cones& cones, ErrorKind kind, Evidence evidence)
    : datapath_(datapath),
      cones_(cones),
      kind_(kind),
      evidence_(std::move(evidence)),
      codes_(traverse(*datapath.circuit, Simulator{datapath, evidence_})),
      exact_(traverse(*datapath.circuit, Exact(datapath.circuit->signature(), evidence_))),
      work_(codes_.size()) {}

void Trial::set(InputId input, InputCode code) {
  evidence_[input] = code;
  const Circuit& circuit = *datapath_.circuit;
  const Simulator simulator{datapath_, evidence_};
  const Exact exact(circuit.signature(), evidence_);
  const std::vector<NodeId>& cone = cones_.of(input);
  for (const NodeId id : cone) {
    codes_[id] = interpret(circuit, simulator, id, codes_);
    exact_[id] = interpret(circuit, exact, id, exact_);
  }
  work_ += cone.size() + circuit.outputs().size() + circuit.guards().size();
}

double Trial::error() const {
  const Circuit& circuit = *datapath_.circuit;
  const auto& guards = circuit.guards();
  const bool impossible =
      std::ranges::any_of(guards, [&](NodeId id) { return exact_[id].is_zero(); });
  const bool refused = std::ranges::any_of(guards, [&](NodeId id) { return codes_[id] == 0; });
  if (impossible || refused) return impossible == refused ? 0 : kInfinity;
  double worst = 0;
  for (const NodeId id : circuit.outputs()) {
    worst =
        std::max(worst, value_error(decode(datapath_.format(id), codes_[id]), exact_[id], kind_));
  }
  return worst;
}

}  // namespace problp
