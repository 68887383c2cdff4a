#include "tools/gates/gate_netlist.h"

#include <fmt/core.h>

#include <algorithm>

#include "dsl/formats/text.h"

namespace problp::gates {

GateNetlist::GateNetlist(std::string_view blif, Library& library) {
  net("$false");
  net("$true");
  std::vector<std::vector<std::string_view>> lines;
  for (const std::string_view line : split(blif, '\n')) lines.push_back(split_words(line));
  // Yosys drives cells from the first name of each pair, so the second can be the same net.
  for (const auto& words : lines) {
    if (words.size() == 3 && words[0] == ".conn") nets_.emplace(words[2], net(words[1]));
  }
  for (const auto& words : lines) {
    if (words.empty()) continue;
    if (words[0] == ".inputs") std::ranges::for_each(words, [&](auto name) { net(name); });
    if (words[0] == ".names" || words[0] == ".latch") {
      throw Error(
          "Yosys could not map all the logic; the library needs gates and a rising-edge flip-flop");
    }
    if (words.size() < 2 || (words[0] != ".gate" && words[0] != ".subckt")) continue;
    std::map<std::string_view, Net> pins;
    for (const std::string_view pin : std::span(words).subspan(2)) {
      pins[pin.substr(0, pin.find('='))] = net(pin.substr(pin.find('=') + 1));
    }
    add_cell(library.cell(words[1]), pins);
  }
  sort_gates();

  for (const Net id : ids(loads_pf))
    toggle_pj[id] += loads_pf[id] * library.volts() * library.volts() / 2;
  IdVector<Net, bool> is_state(loads_pf.size(), false);
  for (const Gate& flip_flop : flip_flops) is_state[flip_flop.output] = true;
  for (const Gate& gate : gates) {
    const double inside = mean_at(gate.pin->energies_pj, loads_pf[gate.output]);
    toggle_pj[gate.output] += inside;
    if (!gate.inputs.empty() && is_state[gate.inputs.front()])
      in_flip_flops_pj[gate.output] += inside;
  }
}

Net GateNetlist::new_net() {
  toggle_pj.push_back(0);
  in_flip_flops_pj.push_back(0);
  return loads_pf.append(0);
}

Net GateNetlist::net(std::string_view name) {
  const auto known = nets_.find(name);
  return known != nets_.end() ? known->second : nets_.emplace(name, new_net()).first->second;
}

Net GateNetlist::port(const std::string& name, int bit, int width) const {
  const auto known = nets_.find(width == 1 ? name : fmt::format("{}[{}]", name, bit));
  if (known == nets_.end())
    throw Error(fmt::format("the netlist lacks the port {}; empty the cache", name));
  return known->second;
}

void GateNetlist::add_cell(const CellType& type, const std::map<std::string_view, Net>& pins) {
  ++cells;
  area += type.area;
  std::vector<Net> inputs;
  for (const CellType::Input& input : type.inputs) {
    const auto pin = pins.find(type.input_names[inputs.size()]);
    inputs.push_back(pin == pins.end() ? Net::zero : pin->second);
    loads_pf[inputs.back()] += input.capacitance_pf;
    toggle_pj[inputs.back()] += input.toggle_pj;
    if (type.next_state) in_flip_flops_pj[inputs.back()] += input.toggle_pj;
  }
  if (type.next_state) {
    flip_flops.push_back({*type.next_state, inputs, new_net()});
    inputs = {flip_flops.back().output};
  }
  for (const CellType::Output& output : type.outputs) {
    const auto pin = pins.find(output.name);
    if (pin == pins.end()) continue;
    // Rows 2 and 1 are those in which a flip-flop's second variable is the inverse of its state.
    const TruthTable of_state = (output.function >> 2U & 1U) | (output.function & 2U);
    gates.push_back({type.next_state ? of_state : output.function, inputs, pin->second, &output});
  }
}

void GateNetlist::sort_gates() {
  IdVector<Net, bool> is_pending(loads_pf.size(), false);
  for (const Gate& gate : gates) is_pending[gate.output] = true;
  IdVector<Net, std::vector<std::size_t>> readers(loads_pf.size());
  std::vector<int> waits(gates.size());
  std::vector<std::size_t> order;
  for (std::size_t gate = 0; gate < gates.size(); ++gate) {
    for (const Net input : gates[gate].inputs) {
      if (!is_pending[input]) continue;
      readers[input].push_back(gate);
      ++waits[gate];
    }
    if (waits[gate] == 0) order.push_back(gate);
  }
  std::vector<Gate> sorted;
  while (sorted.size() < order.size()) {
    sorted.push_back(std::move(gates[order[sorted.size()]]));
    for (const std::size_t reader : readers[sorted.back().output]) {
      if (--waits[reader] == 0) order.push_back(reader);
    }
  }
  if (sorted.size() != gates.size()) throw Error("the netlist has a combinational loop");
  gates = std::move(sorted);
}

LongestPath longest_path(const GateNetlist& netlist) {
  IdVector<Net, LongestPath> arrivals(netlist.loads_pf.size());
  for (const Gate& flip_flop : netlist.flip_flops) arrivals[flip_flop.output].cells = -1;
  const auto later = [](LongestPath a, LongestPath b) {
    return LongestPath{std::max(a.cells, b.cells), std::max(a.ns, b.ns)};
  };
  LongestPath longest;
  for (const Gate& gate : netlist.gates) {
    LongestPath start{-1, 0};
    for (const Net input : gate.inputs) start = later(start, arrivals[input]);
    double delay = 0;
    for (const Curve& curve : gate.pin->delays_ns)
      delay = std::max(delay, curve.at(netlist.loads_pf[gate.output]));
    arrivals[gate.output] = {start.cells + 1, start.ns + delay};
    longest = later(longest, arrivals[gate.output]);
  }
  return longest;
}

}  // namespace problp::gates
