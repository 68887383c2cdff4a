#include "backends/energy/energy.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "backends/numbers/by_unit.h"
#include "backends/numbers/datapath.h"

namespace problp {
namespace {

constexpr double kNanojoulesPerFemtojoule = 1e-6;

double paper_energy_fj(const Operator& op) {
  const bool adds = op.operation == Operation::add || op.operation == Operation::max;
  if (op.result.system == System::floating) {
    const double n =
        1 + std::max({op.left.precision_bits, op.right.precision_bits, op.result.precision_bits});
    return adds ? 44.74 * n : 2.9 * n * n * std::log2(n);
  }
  const double n = std::max({op.left.bits(), op.right.bits(), op.result.bits()});
  if (op.result.system == System::log) return 7.8 * n * (op.operation == Operation::add ? 3 : 1);
  return adds ? 7.8 * n : 1.9 * n * n * std::log2(n);
}

double reasoned_energy_fj(const Datapath& datapath, NodeId id) {
  const Unit& unit = datapath.units[id];
  const double bits = unit.format.bits();
  if ((*datapath.circuit)[id].is_leaf())
    return 25 * bits * static_cast<double>(unit.codes.size() - 1);
  return 32 * paper_energy_fj(datapath.operator_at(id)) + 150 * bits +
         (unit.table ? 20.0 * static_cast<double>(unit.table->coefficients().size()) *
                           unit.format.precision_bits
                     : 0);
}

}  // namespace

std::string_view name_of(EnergyModel model) {
  return std::array{"paper", "fitted"}.at(index(model));
}

const EnergyPrices& built_in_prices(EnergyModel model) {
  static const EnergyPrices paper{EnergyModel::paper, {}};
  static const EnergyPrices fitted{EnergyModel::fitted, {}};
  return model == EnergyModel::paper ? paper : fitted;
}

IdVector<NodeId, double> node_energies_fj(const Datapath& datapath, const EnergyPrices& prices) {
  IdVector<NodeId, double> energies;
  for (const NodeId id : ids(datapath.units)) {
    const bool is_leaf = (*datapath.circuit)[id].is_leaf();
    energies.push_back(prices.model == EnergyModel::fitted ? reasoned_energy_fj(datapath, id)
                       : is_leaf                           ? 0
                                 : paper_energy_fj(datapath.operator_at(id)));
  }
  return energies;
}

double energy_nj(const Design& design, const EnergyPrices& prices) {
  const auto energies = node_energies_fj(design.datapath(), prices);
  return std::accumulate(energies.begin(), energies.end(), 0.0) * kNanojoulesPerFemtojoule;
}

double float32_energy_nj(const Design& design, const EnergyPrices& prices) {
  Datapath datapath = design.datapath();
  for (Unit& unit : datapath.units) {
    unit.format = {.system = System::floating, .range_bits = 8, .precision_bits = 23};
    unit.table = nullptr;
  }
  return energy_nj(Design(std::move(datapath), {}, design.method(), design.stages()), prices);
}

}  // namespace problp
