#include "tools/gates/fit_prices.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace problp::gates {
namespace {

constexpr double kFemtojoulesPerPicojoule = 1e3;
constexpr int kSweeps = 2'000;

// Terms whose prices move together, and their ratios.
using Family = std::vector<std::pair<EnergyTerm, double>>;

// Whole designs cannot tell the prices of like parts apart, since those parts come together: a free
// fit gives some of them 0, which the search would exploit. The ratios are rough counts of gates.
std::vector<Family> logic_families() {
  using enum EnergyTerm;
  return {{{adder, 1}, {incrementer, 0.4}, {comparator, 0.6}},
          {{multiplier, 1}},
          {{selector, 1}, {shifter, 1}, {gate, 0.4}, {table_output, 0.2}},
          {{table_logic, 1}}};
}

// One step of coordinate descent: the best prices for one family, with the others as they are.
template <typename Error>
void improve(EnergyPrices& prices, const Family& family, std::span<const Observation> observations,
             Error error_fj) {
  double slope = 0;
  double curvature = 0;
  for (const Observation& observation : observations) {
    double count = 0;
    for (const auto& [term, ratio] : family) count += ratio * observation.counts.at(index(term));
    const double weight = count / std::pow(observation.measured.total_pj(), 2);
    slope += weight * error_fj(observation);
    curvature += weight * count;
  }
  if (curvature == 0) return;
  for (const auto& [term, ratio] : family) {
    double& price = prices.term_fj.at(index(term));
    price = std::max(price - ratio * slope / curvature, 0.0);
  }
}

}  // namespace

EnergyPrices fit_prices(std::span<const Observation> observations) {
  EnergyPrices prices;
  for (const auto& [term, part] : {std::pair{EnergyTerm::register_clock, &Energy::clock_pj},
                                   std::pair{EnergyTerm::register_toggle, &Energy::registers_pj}}) {
    improve(prices, {{term, 1}}, observations, [&](const Observation& observation) {
      return -(observation.measured.*part) * kFemtojoulesPerPicojoule;
    });
  }
  const std::vector<Family> families = logic_families();
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (const Family& family : families) {
      improve(prices, family, observations, [&](const Observation& observation) {
        return prices.energy_fj(observation.counts) -
               observation.measured.total_pj() * kFemtojoulesPerPicojoule;
      });
    }
  }
  return prices;
}

}  // namespace problp::gates
