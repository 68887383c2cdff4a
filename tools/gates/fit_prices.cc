#include "tools/gates/fit_prices.h"

#include <algorithm>
#include <cmath>

namespace problp::gates {
namespace {

constexpr double kFemtojoulesPerPicojoule = 1e3;
constexpr int kSweeps = 20'000;

// One step of coordinate descent: the best price for one term, with the others as they are.
template <typename Error>
void improve(EnergyPrices& prices, std::size_t term, std::span<const Observation> observations,
             Error error_fj) {
  double slope = 0;
  double curvature = 0;
  for (const Observation& observation : observations) {
    const double weight =
        observation.counts.at(term) / std::pow(observation.measured.total_pj(), 2);
    slope += weight * error_fj(observation);
    curvature += weight * observation.counts.at(term);
  }
  double& price = prices.term_fj.at(term);
  if (curvature > 0) price = std::max(price - slope / curvature, 0.0);
}

}  // namespace

EnergyPrices fit_prices(std::span<const Observation> observations) {
  EnergyPrices prices;
  for (const auto& [term, part] : {std::pair{EnergyTerm::register_clock, &Energy::clock_pj},
                                   std::pair{EnergyTerm::register_toggle, &Energy::registers_pj}}) {
    improve(prices, index(term), observations, [&](const Observation& observation) {
      return -(observation.measured.*part) * kFemtojoulesPerPicojoule;
    });
  }
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (std::size_t term = index(EnergyTerm::register_toggle) + 1; term < kTermCount; ++term) {
      improve(prices, term, observations, [&](const Observation& observation) {
        return prices.energy_fj(observation.counts) -
               observation.measured.total_pj() * kFemtojoulesPerPicojoule;
      });
    }
  }
  return prices;
}

}  // namespace problp::gates
