#include "backends/energy/activity.h"

#include <algorithm>
#include <bit>

#include "backends/rtl/evaluate.h"

namespace problp {
namespace {

using rtl::Kind;
using rtl::Word;

// Random bits toggle half the time, but a value's leading bits seldom do.
constexpr double kTypicalToggleRate = 0.4;

int count_ones(WideUnsigned value) {
  return std::popcount(static_cast<Code>(value)) + std::popcount(static_cast<Code>(value >> 64U));
}

// Smooth and sparse tables need less logic than their size suggests.
double table_logic(const rtl::Table& table) {
  int changes = 0;
  for (std::size_t row = 1; row < table.rows.size(); ++row) {
    changes += std::popcount(table.rows[row] ^ table.rows[row - 1]);
  }
  return changes;
}

}  // namespace

Activities measure_activity(const rtl::Netlist& netlist, std::span<const Evidence> evidences) {
  Activities activities(netlist.cells.size());
  const double share = 1 / static_cast<double>(evidences.size());
  auto before = evaluate(netlist, evidences.back());
  for (const Evidence& evidence : evidences) {
    auto values = evaluate(netlist, evidence);
    for (const Word word : ids(values)) {
      activities[word].toggles += share * count_ones(values[word] ^ before[word]);
      activities[word].ones += share * count_ones(values[word]);
    }
    before = std::move(values);
  }
  return activities;
}

Activities guess_activity(const rtl::Netlist& netlist, const IdVector<Word, int>& widths) {
  Activities activities(netlist.cells.size());
  for (const Word word : ids(activities)) {
    activities[word] = {kTypicalToggleRate * widths[word], netlist.is_constant(word)
                                                               ? count_ones(netlist.constant(word))
                                                               : widths[word] / 2.0};
  }
  return activities;
}

void count_logic(const rtl::Netlist& netlist, const Activities& activities, Word word,
                 PerTerm& counts) {
  const rtl::Cell& cell = netlist[word];
  const Activity& a = activities[cell.slots[0]];
  const Activity& b = activities[cell.slots[1]];
  const double out = activities[word].toggles;
  const auto count = [&](EnergyTerm term, double amount) { counts.at(index(term)) += amount; };
  switch (cell.kind) {
    case Kind::add:
    case Kind::subtract: {
      // Full adders are needed only as far as the quieter operand goes.
      const double paired = 3 * std::min(a.toggles, b.toggles);
      count(EnergyTerm::adder, paired);
      return count(EnergyTerm::incrementer, std::max(a.toggles + b.toggles + out - paired, 0.0));
    }
    case Kind::multiply:
      return count(EnergyTerm::multiplier, a.toggles * b.ones + b.toggles * a.ones);
    case Kind::less:
      return count(EnergyTerm::comparator, a.toggles + b.toggles);
    case Kind::shift_right:
      return count(EnergyTerm::shifter, (a.toggles + out) * bit_width(cell.width));
    case Kind::select:
      return count(EnergyTerm::selector, a.toggles * cell.width + out);
    case Kind::flip:
      return count(EnergyTerm::selector, b.toggles + out);
    case Kind::input:
      return count(EnergyTerm::selector, 2 * out);
    case Kind::equal:
    case Kind::any:
      return count(EnergyTerm::gate, a.toggles);
    case Kind::gate:
    case Kind::saturate:
      return count(EnergyTerm::gate, netlist.is_constant(cell.slots[1]) ? 0 : b.toggles + out);
    case Kind::table: {
      const double index_bits = netlist[cell.slots[0]].width;
      count(EnergyTerm::table_logic,
            table_logic(netlist.tables[cell.detail]) * a.toggles / index_bits);
      return count(EnergyTerm::table_output, out);
    }
    default:
      return;
  }
}

void count_registers(const Activity& activity, int width, int word_width, double registers,
                     PerTerm& counts) {
  counts.at(index(EnergyTerm::register_clock)) += registers * width;
  counts.at(index(EnergyTerm::register_toggle)) +=
      registers * activity.toggles * width / word_width;
}

}  // namespace problp
