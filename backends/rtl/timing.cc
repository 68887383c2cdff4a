#include "backends/rtl/timing.h"

#include <algorithm>

namespace problp::rtl {
namespace {

// The levels of a binary tree over this many leaves.
int levels(std::size_t count) { return bit_width(std::max<std::size_t>(count, 1) - 1); }

bool is_adder(const Cell& cell) { return cell.kind == Kind::add || cell.kind == Kind::subtract; }

// Adding a constant or a single bit takes no full adders.
bool only_carries(const Netlist& netlist, const Cell& cell) {
  return std::ranges::any_of(cell.operands(), [&](Word operand) {
    return netlist.is_constant(operand) || netlist[operand].width == 1;
  });
}

// `settles` is false for an adder that only other adders read: their carries overlap.
int delay(const Netlist& netlist, const Cell& cell, bool settles) {
  const auto operand_bits = [&](int slot) { return netlist[cell.slots.at(slot)].width; };
  switch (cell.kind) {
    case Kind::add:
    case Kind::subtract:
      if (!settles) return 2;
      return only_carries(netlist, cell) ? levels(cell.width) : 2 + 2 * levels(cell.width);
    case Kind::multiply:
      return 3 * levels(std::min(operand_bits(0), operand_bits(1))) + levels(cell.width) + 2;
    case Kind::less:
      return 1 + levels(std::max(operand_bits(0), operand_bits(1)));
    case Kind::shift_right:
      return 1 + levels(cell.width);
    case Kind::equal:
    case Kind::any:
      return levels(operand_bits(0));
    case Kind::table:
      return operand_bits(0) - 1;
    default:
      return cell.is_wiring() || cell.kind == Kind::invert ? 0 : 1;
  }
}

}  // namespace

IdVector<Word, int> cell_delays(const Netlist& netlist) {
  IdVector<Word, int> delays(netlist.cells.size(), 0);
  IdVector<Word, bool> settles(netlist.cells.size(), false);
  for (const Word output : netlist.outputs) settles[output] = true;
  for (std::size_t position = delays.size(); position-- > 0;) {
    const auto word = id_at<Word>(position);
    if (!netlist.is_live(word)) continue;
    const Cell& cell = netlist[word];
    delays[word] = delay(netlist, cell, settles[word]);
    if (cell.is_wiring() ? !settles[word] : is_adder(cell)) continue;
    for (const Word operand : cell.operands()) settles[operand] = true;
  }
  return delays;
}

}  // namespace problp::rtl
