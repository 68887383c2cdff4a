#include "dsl/compile/network/gates.h"

#include <fmt/core.h>

#include <span>
#include <utility>

#include "dsl/base/error.h"
#include "dsl/compile/offsets.h"

namespace problp::compilation {
namespace {

constexpr double kMostExpandedEntries = 1 << 22;

// Turns the distribution of the strongest state so far into that after one more draw.
void draw_again(std::span<Probability> strongest, std::span<const double> draw,
                const std::vector<State>& weakest_first) {
  Probability was_weaker;
  Probability draws_no_stronger;
  for (const State state : weakest_first) {
    const Probability was = strongest[index(state)];
    const Probability drawn = draw[index(state)];
    draws_no_stronger = draws_no_stronger + drawn;
    strongest[index(state)] = was * draws_no_stronger + was_weaker * drawn;
    was_weaker = was_weaker + was;
  }
}

// Each draw brings a parameter, a running sum over the states, a multiply and an add.
double roundings_of(const Family& gate) {
  return static_cast<double>(gate.tables.size() *
                             (kRoundingsPerParameter + gate.weakest_first.size() + 2));
}

// P(after | the draw's parents, before).
Factor link(const Table& draw, VariableId before, VariableId after, const Family& gate) {
  const std::size_t states = gate.weakest_first.size();
  Factor factor{.scope = draw.scope, .entries = std::vector<Real>(draw.entries.size() * states)};
  factor.scope.back() = before;
  factor.scope.push_back(after);
  for (std::size_t row = 0; row < draw.entries.size(); ++row) {
    const auto strongest = std::span(factor.entries).subspan(row * states, states);
    strongest[row % states] = 1;
    draw_again(strongest, std::span(draw.entries).subspan(row - row % states, states),
               gate.weakest_first);
  }
  return factor;
}

}  // namespace

void add_gate_as_chain(FactorGraph& graph, const Family& gate) {
  const Table& first = gate.tables.front();
  VariableId before = graph.add_variable(gate.weakest_first.size());
  graph.factors.push_back(
      {.scope = first.scope, .entries = {first.entries.begin(), first.entries.end()}});
  graph.factors.back().scope.back() = before;
  for (const Table& draw : std::span(gate.tables).subspan(1)) {
    const bool is_last = &draw == &gate.tables.back();
    const VariableId after = is_last ? gate.child : graph.add_variable(gate.weakest_first.size());
    graph.factors.push_back(link(draw, before, after, gate));
    before = after;
  }
  graph.roundings += roundings_of(gate);
}

void add_gate_as_table(FactorGraph& graph, const Family& gate, std::string_view child_name) {
  const auto size_of = graph.sizes();
  const std::size_t states = gate.weakest_first.size();
  auto entries = static_cast<double>(states);
  for (const VariableId parent : gate.parents) entries *= static_cast<double>(size_of(parent));
  if (entries > kMostExpandedEntries) {
    throw Error(fmt::format(
        "mpe needs the whole table of the noisy gate {}, which has {:.3g} entries (the limit is "
        "{}); ask for a marginal or a conditional, or give the gate fewer parents",
        child_name, entries, kMostExpandedEntries));
  }
  Factor factor{.scope = gate.parents,
                .entries = std::vector<Probability>(static_cast<std::size_t>(entries))};
  factor.scope.push_back(gate.child);
  for (std::size_t start = 0; start < factor.entries.size(); start += states) {
    factor.entries[start + index(gate.weakest_first.front())] = 1;
  }
  for (const Table& draw : gate.tables) {
    const std::vector<std::size_t> offsets = offsets_in(draw.scope, gate.parents, size_of);
    for (std::size_t row = 0; row < offsets.size(); ++row) {
      draw_again(std::span(factor.entries).subspan(row * states, states),
                 std::span(draw.entries).subspan(offsets[row], states), gate.weakest_first);
    }
  }
  graph.factors.push_back(std::move(factor));
  graph.roundings += roundings_of(gate);
}

}  // namespace problp::compilation
