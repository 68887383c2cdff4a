#pragma once

#include <string_view>
#include <vector>

#include "backends/numbers/design.h"

// Modelled energy per answer. Figures of the two models must never meet in one ratio.
namespace problp {

enum class EnergyModel : std::uint8_t {
  // Table 1 of the paper (65 nm). A max is priced as an add and a divide as a multiply; leaves and
  // registers are free. An operator's width is that of its widest format. The paper has no log
  // system: its multiply, divide and max are priced as fixed-point adds, and its add as three.
  paper,
  // Prices for every part of the generated Verilog, fitted to gate-level runs on a cell library.
  fitted,
};
std::string_view name_of(EnergyModel model);

struct EnergyPrices {
  EnergyModel model = EnergyModel::fitted;
  std::vector<double> term_fj;  // for the fitted model
};

// The fitted prices are those of backends/energy/osu018.prices.
const EnergyPrices& built_in_prices(EnergyModel model);

// Quick enough for a search: in place of a schedule, each node has its likely share of registers.
IdVector<NodeId, double> node_energies_fj(const Datapath& datapath, const EnergyPrices& prices);

// The whole design, with the registers of its real schedule.
double energy_nj(const Design& design, const EnergyPrices& prices);

// The same circuit, method and stages with every node in 32-bit float (E = 8, M = 23), whether or
// not that has the range.
double float32_energy_nj(const Design& design, const EnergyPrices& prices);

}  // namespace problp
