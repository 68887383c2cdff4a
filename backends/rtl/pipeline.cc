// What follows from a schedule, and the check that it must pass.
#include <fmt/core.h>

#include <algorithm>
#include <cassert>

#include "backends/rtl/schedule.h"
#include "backends/rtl/timing.h"

namespace problp::rtl {
namespace {

bool is_operator(const Circuit& circuit, const Cell& cell) {
  return cell.owner != kNoNode && !circuit[cell.owner].is_leaf();
}

// With a register after every operator, only an operator's result crosses to another stage, and no
// other operator reads it before that.
bool breaks_operator_rule(const Circuit& circuit, const Cell& from, const Cell& to, bool crosses) {
  if (!is_operator(circuit, from) || !is_operator(circuit, to)) return false;
  return crosses == (from.owner == to.owner);
}

// Adds to the cell's own delay, in `arrivals`, that of its operands in the same stage.
const char* fault_of(const Circuit& circuit, const Netlist& netlist, const Schedule& schedule,
                     Word word, IdVector<Word, int>& arrivals) {
  const Cell& cell = netlist[word];
  const int stage = schedule.stages[word];
  if (stage < 0 || stage >= schedule.latency) return "is outside the pipeline";
  if (cell.kind == Kind::input && stage != 0) return "is an input that comes late";
  int start = 0;
  for (const Word operand : cell.operands()) {
    if (netlist.is_constant(operand)) continue;
    const int wait = stage - schedule.stages[operand];
    if (wait < 0) return "comes before its operand";
    if (wait == 0) start = std::max(start, arrivals[operand]);
    if (!schedule.stage_delay && breaks_operator_rule(circuit, netlist[operand], cell, wait > 0)) {
      return "breaks the rule of one operator to a stage";
    }
  }
  arrivals[word] += start;
  return arrivals[word] > schedule.stage_delay.value_or(arrivals[word]) ? "ends too long a path"
                                                                        : nullptr;
}

}  // namespace

std::optional<std::string> find_fault(const Circuit& circuit, const Netlist& netlist,
                                      const Schedule& schedule) {
  if (schedule.stages.size() != netlist.cells.size()) return "it is for another netlist";
  IdVector<Word, int> arrivals = cell_delays(netlist);
  for (const Word word : ids(netlist.cells)) {
    if (!netlist.is_live(word)) continue;
    if (const char* fault = fault_of(circuit, netlist, schedule, word, arrivals)) {
      return fmt::format("cell {} {}", index(word), fault);
    }
  }
  return std::nullopt;
}

IdVector<Word, int> last_stages(const Netlist& netlist, const Schedule& schedule) {
  IdVector<Word, int> last = schedule.stages;
  for (const Word input : netlist.inputs) last[input] = 1;
  for (const Word word : ids(netlist.cells)) {
    if (!netlist.is_live(word)) continue;
    for (const Word operand : netlist[word].operands()) {
      last[operand] = std::max(last[operand], schedule.stages[word]);
    }
  }
  for (const Word output : netlist.outputs) last[output] = schedule.latency;
  return last;
}

std::int64_t register_bits(const Netlist& netlist, const Schedule& schedule) {
  const auto widths = register_widths(netlist);
  const auto last = last_stages(netlist, schedule);
  std::int64_t bits = 0;
  for (const Word word : ids(netlist.cells)) {
    bits += std::int64_t{widths[word]} * (last[word] - schedule.stages[word]);
  }
  return bits;
}

Pipeline::Pipeline(const Design& design)
    : netlist(lower(design.datapath())), schedule(make_schedule(design, netlist)) {
  assert(!find_fault(design.circuit(), netlist, schedule));
}

}  // namespace problp::rtl
