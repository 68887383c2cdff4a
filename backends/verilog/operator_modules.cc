#include "backends/verilog/operator_modules.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace problp::verilog {
namespace {

using rtl::Word;

// The words from other nodes that these cells read, and in which stages.
std::set<std::pair<int, Word>> reads_from_outside(const rtl::Pipeline& pipeline,
                                                  std::span<const Word> cells) {
  const rtl::Netlist& netlist = pipeline.netlist;
  std::set<std::pair<int, Word>> reads;
  for (const Word word : cells) {
    for (const Word operand : netlist[word].operands()) {
      if (netlist.is_live(operand) && netlist[operand].owner != netlist[word].owner) {
        reads.emplace(pipeline.schedule.stages[word], operand);
      }
    }
  }
  return reads;
}

}  // namespace

std::string OperatorModules::instance(std::span<const Word> cells, const Scope& outside,
                                      const std::string& instance_name, const std::string& result) {
  const auto& [netlist, schedule] = pipeline_;
  const Word output = cells.back();
  const NodeId id = netlist[output].owner;
  const Word left = netlist.nodes[design_.circuit()[id].left()];
  const auto reads = reads_from_outside(pipeline_, cells);
  const int first = reads.begin()->first;
  const int last = schedule.stages[output];

  Body body;
  Scope scope(pipeline_, last_, body);
  std::map<std::string, std::pair<int, std::string>> inputs;
  for (const auto& [stage, word] : reads) {
    const std::string port =
        fmt::format("{}{}_i", word == left ? 'a' : 'b',
                    stage > first ? fmt::format("_late{}", stage - first) : "");
    inputs[port] = {netlist[word].width, Body::read(outside.at(word, stage))};
    scope.bind(word, stage, body.signal(port, netlist[word].width));
  }
  for (int stage = first; stage <= last; ++stage) {
    for (const Word word : cells) {
      const std::string name = netlist[word].name;
      if (schedule.stages[word] == stage) scope.print(word, name.empty() ? "operand" : name);
    }
    if (stage < last) scope.end_stage(stage);
  }
  body.line(fmt::format("assign y_o = {};", Body::read(scope.at(output, last))));

  std::string definition = " (\n";
  std::vector<std::string> connections;
  if (last > first) {
    definition += "    input  wire clk_i,\n";
    connections.emplace_back(".clk_i(clk_i)");
  }
  for (const auto& [port, about] : inputs) {
    definition += fmt::format("    input  wire {}{},\n", range(about.first), port);
    connections.push_back(fmt::format(".{}({})", port, about.second));
  }
  connections.push_back(fmt::format(".y_o({})", result));
  definition += fmt::format("    output wire {}y_o\n);\n{}endmodule\n",
                            range(netlist[output].width), std::move(body).finish());
  return fmt::format("{} {} (\n      {});", module_for(id, std::move(definition)), instance_name,
                     wrapped(connections, 6));
}

const std::string& OperatorModules::module_for(NodeId id, std::string definition) {
  const auto [entry, is_new] = name_by_definition_.try_emplace(std::move(definition));
  if (is_new) {
    const std::string kind = fmt::format("{} {}", name_of(design_.datapath().format(id).system),
                                         name_of(design_.circuit()[id].operation));
    entry->second = fmt::format("{}__{}", design_name_, names_.claim(kind));
    text_ += fmt::format("\nmodule {}{}", entry->second, entry->first);
  }
  return entry->second;
}

}  // namespace problp::verilog
