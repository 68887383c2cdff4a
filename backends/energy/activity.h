#pragma once

#include <span>

#include "backends/energy/prices.h"
#include "backends/rtl/netlist.h"

// How busy each word is, and what that makes of each cell in the fitted model's terms.
namespace problp {

// In bits, on average over the answers.
struct Activity {
  double toggles = 0;
  double ones = 0;
};
using Activities = IdVector<rtl::Word, Activity>;

// From the evidences in turn, the first again after the last.
Activities measure_activity(const rtl::Netlist& netlist, std::span<const Evidence> evidences);

// From the words' widths alone, which is far quicker.
Activities guess_activity(const rtl::Netlist& netlist, const IdVector<rtl::Word, int>& widths);

// Each adds to `counts`.
void count_logic(const rtl::Netlist& netlist, const Activities& activities, rtl::Word word,
                 PerTerm& counts);
void count_registers(const Activity& activity, int width, int word_width, double registers,
                     PerTerm& counts);

}  // namespace problp
