#pragma once

#include <map>
#include <string>
#include <vector>

#include "dsl/base/id.h"
#include "tools/gates/library.h"

namespace problp::gates {

enum class Net : std::uint32_t { zero, one };

// One output of a cell. A flip-flop's outputs read its state, which is a net without a wire.
struct Gate {
  TruthTable function = 0;
  std::vector<Net> inputs;
  Net output{};
  const CellType::Output* pin = nullptr;  // null for a flip-flop's next state
};

// A flat netlist of library cells, with one clock.
struct GateNetlist {
  // From Yosys's `write_blif -gates -conn -impltf`.
  GateNetlist(std::string_view blif, Library& library);

  // The net of one bit of a port.
  [[nodiscard]] Net port(const std::string& name, int bit, int width) const;

  std::size_t cells = 0;
  double area = 0;
  std::vector<Gate> gates;       // each after those that it reads
  std::vector<Gate> flip_flops;  // their next states
  IdVector<Net, double> loads_pf;
  IdVector<Net, double> toggle_pj;         // all that one toggle of a net costs
  IdVector<Net, double> in_flip_flops_pj;  // of that, the part spent inside flip-flops

 private:
  Net new_net();
  Net net(std::string_view name);
  void add_cell(const CellType& type, const std::map<std::string_view, Net>& pins);
  void sort_gates();

  std::map<std::string, Net, std::less<>> nets_;
};

struct LongestPath {
  int cells = 0;  // between registers or ports
  double ns = 0;
};
LongestPath longest_path(const GateNetlist& netlist);

}  // namespace problp::gates
