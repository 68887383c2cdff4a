#include "backends/bounds/normaliser.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

namespace problp {
namespace {

// Scores, times the factors and rows of them all.
constexpr std::size_t kMostComparisons = 1U << 24U;

// Opens the denominator's adds down to the numerators. Any such split sums to the denominator.
std::vector<Normaliser::Score> split_sum(const Circuit& circuit, NodeId denominator,
                                         const std::set<NodeId>& numerators) {
  const std::size_t most_scores = 2 * std::max(circuit.outputs().size(), numerators.size());
  std::vector<Normaliser::Score> scores;
  std::vector<Normaliser::Score> open(1);
  open.back().node = denominator;
  while (!open.empty()) {
    Normaliser::Score part = std::move(open.back());
    open.pop_back();
    const Node& node = circuit[part.node];
    if (node.operation != Operation::add || numerators.contains(part.node) ||
        scores.size() + open.size() >= most_scores) {
      scores.push_back(std::move(part));
      continue;
    }
    part.adds.push_back(part.node);
    for (const NodeId operand : {node.right(), node.left()}) {
      part.node = operand;
      open.push_back(part);
    }
  }
  return scores;
}

// Opens a score's multiplies, and gives the lookups among its factors.
std::vector<NodeId> split_product(const Circuit& circuit, Normaliser::Score& score) {
  std::vector<NodeId> lookups;
  std::vector<NodeId> open{score.node};
  while (!open.empty()) {
    const NodeId id = open.back();
    open.pop_back();
    const Node& node = circuit[id];
    // Repeated squaring would have more factors than the circuit has nodes.
    if (node.operation == Operation::multiply && score.multiplies.size() < circuit.size()) {
      score.multiplies.push_back(id);
      open.insert(open.end(), {node.left(), node.right()});
    } else {
      (node.operation == Operation::lookup ? lookups : score.other_factors).push_back(id);
    }
  }
  std::ranges::sort(score.multiplies);
  std::ranges::sort(score.other_factors);
  return lookups;
}

std::optional<Normaliser> take_apart(const Circuit& circuit, std::vector<Normaliser::Score> parts) {
  Normaliser normaliser;
  auto& scores = normaliser.scores = std::move(parts);

  std::map<std::vector<InputId>, Normaliser::Feature> features;
  std::size_t size = 0;
  for (std::size_t k = 0; k < scores.size(); ++k) {
    for (const NodeId id : split_product(circuit, scores[k])) {
      const Lookup& lookup = circuit.lookup(circuit[id]);
      Normaliser::Feature& feature = features[lookup.inputs];
      if (feature.rows == 0) size += lookup.entries.size() * scores.size();
      feature.rows = lookup.entries.size();
      feature.lookups.resize(scores.size());
      feature.lookups[k].push_back(id);
    }
    size += 1 + scores[k].multiplies.size();
    normaliser.comparisons = size * (scores.size() - 1);
    if (normaliser.comparisons > kMostComparisons) return std::nullopt;
  }
  for (auto& entry : features) normaliser.features.push_back(std::move(entry.second));
  return normaliser;
}

std::optional<Normaliser> of_quotients(const Circuit& circuit, NodeId denominator,
                                       const std::set<NodeId>& quotients) {
  std::set<NodeId> numerators;
  for (const NodeId quotient : quotients) numerators.insert(circuit[quotient].left());
  auto normaliser = take_apart(circuit, split_sum(circuit, denominator, numerators));
  if (!normaliser) return std::nullopt;
  const auto& scores = normaliser->scores;
  for (const NodeId quotient : quotients) {
    const auto score =
        std::ranges::find(scores, circuit[quotient].left(), &Normaliser::Score::node);
    if (score == scores.end()) continue;
    normaliser->quotients.push_back({quotient, static_cast<std::size_t>(score - scores.begin())});
  }
  return normaliser->quotients.empty() ? std::nullopt : normaliser;
}

std::optional<Normaliser> of_contest(const Circuit& circuit, std::size_t number) {
  const Contest& contest = circuit.contests()[number];
  std::set<NodeId> wanted;
  for (const NodeId id : contest.scores) {
    if (!circuit[id].is_constant() || !circuit.constant(circuit[id]).is_zero()) wanted.insert(id);
  }
  std::vector<Normaliser::Score> scores;
  if (contest.sum) {
    scores = split_sum(circuit, *contest.sum, wanted);
  } else {
    for (const NodeId id : wanted) scores.emplace_back().node = id;
  }
  for (const Normaliser::Score& score : scores) wanted.erase(score.node);
  if (scores.empty() || !wanted.empty()) return std::nullopt;
  auto normaliser = take_apart(circuit, std::move(scores));
  if (normaliser) normaliser->contest = number;
  return normaliser;
}

}  // namespace

std::vector<Normaliser> find_normalisers(const Circuit& circuit) {
  std::map<NodeId, std::set<NodeId>> by_denominator;
  for (const NodeId output : circuit.outputs()) {
    if (circuit[output].operation == Operation::divide) {
      by_denominator[circuit[output].right()].insert(output);
    }
  }
  std::vector<Normaliser> normalisers;
  for (const auto& [denominator, quotients] : by_denominator) {
    if (auto found = of_quotients(circuit, denominator, quotients))
      normalisers.push_back(std::move(*found));
  }
  for (std::size_t contest = 0; contest < circuit.contests().size(); ++contest) {
    if (auto found = of_contest(circuit, contest)) normalisers.push_back(std::move(*found));
  }
  return normalisers;
}

}  // namespace problp
