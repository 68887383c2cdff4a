#include "analysis/search/descent.h"

#include <algorithm>
#include <map>
#include <queue>
#include <set>

#include "backends/numbers/arithmetic.h"

namespace problp {
namespace {

// Nodes that lose a bit together.
using Group = std::vector<NodeId>;

// The bound is the worst over the target's states, so what one state gives up, all may.
std::vector<Group> groups_across_states(const Normaliser& normaliser) {
  std::vector<Group> groups;
  for (const Normaliser::Feature& feature : normaliser.features) {
    Group& group = groups.emplace_back();
    for (const auto& lookups : feature.lookups)
      group.insert(group.end(), lookups.begin(), lookups.end());
  }
  Group& quotients = groups.emplace_back();
  for (const auto& quotient : normaliser.quotients) quotients.push_back(quotient.node);
  Group& scores = groups.emplace_back();
  std::map<std::size_t, std::set<NodeId>> adds_by_depth;
  for (const Normaliser::Score& score : normaliser.scores) {
    scores.push_back(score.node);
    for (std::size_t depth = 0; depth < score.adds.size(); ++depth)
      adds_by_depth[depth].insert(score.adds[depth]);
  }
  for (const auto& [depth, adds] : adds_by_depth) groups.emplace_back(adds.begin(), adds.end());
  return groups;
}

// Those groups, and each node outside them alone.
std::vector<Group> joint_groups(const Workbench& bench) {
  std::vector<Group> groups;
  if (bench.facts().normalisers.empty()) groups.push_back(bench.circuit().outputs());
  for (const Normaliser& normaliser : bench.facts().normalisers) {
    std::ranges::move(groups_across_states(normaliser), std::back_inserter(groups));
  }
  IdVector<NodeId, bool> grouped(bench.circuit().size(), false);
  for (const Group& group : groups) {
    for (const NodeId id : group) grouped[id] = true;
  }
  for (const NodeId id : ids(grouped)) {
    if (!grouped[id] && !bench.circuit()[id].is_whole()) groups.push_back({id});
  }
  return groups;
}

std::vector<Group> single_nodes(const Circuit& circuit) {
  std::vector<Group> groups;
  for (const NodeId id : ids(circuit.nodes())) {
    if (!circuit[id].is_whole()) groups.push_back({id});
  }
  return groups;
}

class Descent {
 public:
  Descent(Workbench& bench, Proof proof, Budget& budget)
      : bench_(bench), proof_(proof), budget_(budget) {}

  // A move's worth changes slowly, so it is measured again only when it reaches the top.
  Proposal run(Proposal current, const std::vector<Group>& groups) {
    std::priority_queue<std::pair<double, std::size_t>> moves;
    for (std::size_t i = 0; i < groups.size(); ++i) moves.emplace(kInfinity, i);
    const double work = bench_.work(proof_);
    while (!moves.empty() && budget_.covers(work)) {
      const auto [last_worth, move] = moves.top();
      moves.pop();
      auto next = narrowed(current, groups[move]);
      if (!next) continue;
      const double loss = std::max(next->bound - current.bound, 1e-4 * bench_.tolerance().limit);
      const double worth = (current.cost - next->cost) / loss;
      const bool is_best = moves.empty() || worth >= moves.top().first || worth == last_worth;
      if (is_best) current = std::move(*next);
      moves.emplace(is_best ? worth / 2 : worth, move);
    }
    return current;
  }

  // A bit more everywhere leaves room to share the bound out afresh.
  std::optional<Proposal> widened(const Proposal& proposal) {
    Plan plan = proposal.plan;
    for (Precision& precision : plan.precisions) {
      precision.bits = std::min(precision.bits + 1, most_precision_bits(plan.system));
    }
    return if_it_meets(bench_.evaluate(std::move(plan), proof_, budget_));
  }

 private:
  std::optional<Proposal> narrowed(const Proposal& current, const Group& group) {
    int bits = 0;
    for (const NodeId id : group) bits = std::max(bits, current.datapath.format(id).precision_bits);
    if (bits == 0) return std::nullopt;
    Plan plan = current.plan;
    for (const NodeId id : group)
      plan.precisions[id].bits = std::min(plan.precisions[id].bits, bits - 1);
    auto next = if_it_meets(bench_.evaluate(std::move(plan), proof_, budget_, current.cost));
    return next && next->cost < current.cost ? next : std::nullopt;
  }

  [[nodiscard]] std::optional<Proposal> if_it_meets(std::optional<Proposal> proposal) const {
    return proposal && bench_.meets(*proposal) ? proposal : std::nullopt;
  }

  Workbench& bench_;
  Proof proof_;
  Budget& budget_;
};

}  // namespace

Proposal descend(Workbench& bench, Proposal start, Proof proof, Budget& budget) {
  // Measuring every move comes first, so a descent that cannot pass that is not begun.
  const auto affordable = [&](std::size_t moves, double tries_each) {
    return budget.covers(tries_each * static_cast<double>(moves) * bench.work(proof));
  };
  Descent descent(bench, proof, budget);
  Proposal best = std::move(start);
  if (!affordable(1, 8)) return best;
  const std::vector<Group> groups = joint_groups(bench);
  if (affordable(groups.size(), 1)) best = descent.run(std::move(best), groups);
  while (affordable(groups.size(), 3)) {
    auto wider = descent.widened(best);
    if (!wider) break;
    Proposal other = descent.run(std::move(*wider), groups);
    if (other.cost >= best.cost) break;
    best = std::move(other);
  }
  if (!affordable(bench.circuit().size(), 1)) return best;
  return descent.run(std::move(best), single_nodes(bench.circuit()));
}

Proposal descend_by_exhaustion(Workbench& bench, Proposal start, Budget& budget) {
  constexpr double kTriesPerNode = 8;
  constexpr double kFirstMargin = 1.05;
  constexpr double kLeastGain = 0.995;
  const double whole_run = bench.work(Proof::exhaustive);
  const auto nodes = static_cast<double>(bench.circuit().size());
  if (budget.covers(kTriesPerNode * nodes * whole_run) ||
      whole_run < 4 * bench.work(Proof::analytic)) {
    return descend(bench, std::move(start), Proof::exhaustive, budget);
  }
  Proposal best = std::move(start);
  for (double margin = kFirstMargin; budget.covers(2 * whole_run);) {
    // Each guess may take a part of what is left, but for the run that tries it.
    Budget share(budget.left() / 4 - whole_run);
    const double granted = share.left();
    bench.guess_by_hard_cases(margin);
    Proposal guess = best;
    guess.bound = margin * bench.hard_case_error(guess.datapath, budget);
    guess = descend(bench, std::move(guess), Proof::exhaustive, share);
    bench.guess_by_hard_cases(std::nullopt);
    budget.spend(granted - share.left());
    if (guess.cost > kLeastGain * best.cost) break;
    guess.bound = bench.survey(guess.datapath, budget);
    if (bench.meets(guess)) {
      best = std::move(guess);
    } else {
      // The new hard cases make up for some of the miss.
      margin *= std::sqrt(std::min(guess.bound / bench.tolerance().limit, 2.0));
    }
  }
  return best;
}

}  // namespace problp
