#include "backends/c/cost.h"

#include <algorithm>
#include <bit>
#include <map>

namespace problp {
namespace {

constexpr double kBytesPerInstruction = 8;

struct Cost {
  double instructions = 0;
  double bytes = 0;
};

double stored_bytes(int bits) { return std::bit_ceil(static_cast<unsigned>(bits + 7) / 8); }

double instructions_of(const Operator& op) {
  const int bits = op.result.precision_bits;
  if (op.result.system == System::log) {
    return op.table == nullptr ? 2 : 18 + 8 * op.table->layout().degree;
  }
  if (op.operation == Operation::divide) return 20 + 8 * bits;
  const double integer = op.operation == Operation::multiply && bits > 15 ? 50 : 4;
  return integer + (op.result.system == System::floating ? 30 : 0);
}

IdVector<NodeId, Cost> node_costs(const Datapath& datapath) {
  std::map<const LogAddTable*, double> users;
  for (const Unit& unit : datapath.units) ++users[unit.table.get()];
  IdVector<NodeId, Cost> costs;
  for (const NodeId id : ids(datapath.units)) {
    const Unit& unit = datapath.units[id];
    Cost cost{1, 2 + static_cast<double>(unit.codes.size()) * stored_bytes(unit.format.bits())};
    if (!(*datapath.circuit)[id].is_leaf()) {
      cost.instructions = instructions_of(datapath.operator_at(id));
      cost.bytes = std::min(2 * cost.instructions, 12.0);
    }
    if (unit.format.bits() > 32) cost.instructions *= 3;
    if (unit.table) {
      cost.bytes += static_cast<double>(unit.table->coefficients().size()) *
                    stored_bytes(bit_width(unit.table->coefficient(0, 0))) /
                    users[unit.table.get()];
    }
    costs.push_back(cost);
  }
  return costs;
}

}  // namespace

IdVector<NodeId, double> node_mcu_costs(const Datapath& datapath) {
  IdVector<NodeId, double> blended;
  for (const Cost cost : node_costs(datapath)) {
    blended.push_back(cost.instructions + cost.bytes / kBytesPerInstruction);
  }
  return blended;
}

FirmwareEstimate estimate_firmware(const Design& design, std::optional<CForm> form) {
  Cost total;
  for (const Cost cost : node_costs(design.datapath())) {
    total.instructions += cost.instructions;
    total.bytes += cost.bytes;
  }
  return {form.value_or(CForm::straight), static_cast<std::uint64_t>(total.bytes),
          64 + 8 * design.circuit().size(), static_cast<std::uint64_t>(total.instructions)};
}

}  // namespace problp
