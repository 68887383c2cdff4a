#include <doctest/doctest.h>

#include "backends/energy/energy.h"
#include "dsl/formats/source.h"
#include "tools/gates/calibration.h"
#include "tools/gates/fit_prices.h"
#include "tools/gates/synthesis.h"

namespace problp::gates {
namespace {

using doctest::Approx;
using doctest::Contains;

// In femtofarads and picoseconds, with the load on a table's second axis.
constexpr const char* kTinyLibrary = R"lib(library (tiny) { /* 2 V */
  nom_voltage : 2; time_unit : "1ps"; capacitive_load_unit (1, ff);
  lu_table_template (grid) {
    variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
    index_1 ("1, 2"); index_2 ("0, 10");
  }
  cell (INV) { area : 3;
    pin (A) { direction : input; capacitance : 5; }
    pin (Y) { direction : output; function : "A'";
      timing () { cell_rise (grid) { values ("100, 200", \
                                             "900, 900"); } }
      internal_power () { rise_power (scalar) { values ("6"); } fall_power (scalar) { values ("2"); } }
    }
  }
})lib";

TEST_CASE("Liberty functions follow Liberty's precedence") {
  const std::vector<std::string> names = {"A", "B", "C"};
  const auto rows = [&](const char* function) {
    return truth_table(function, names).value() & 0xffU;
  };
  CHECK(rows("A B + C") == 0xf8);
  CHECK(rows("!(A&B)") == 0x77);
  CHECK(rows("A*B^C") == 0x28);
  CHECK(rows("(A|B)' 1") == 0x11);
  for (const char* wrong : {"", "D", "A +", "(A", "A)"}) CHECK_FALSE(truth_table(wrong, names));
  CHECK(look_up(rows("A !B"), std::vector<Lanes>{0b1010, 0b1100, 0}) == 0b0010);
}

TEST_CASE("a small netlist has the area, path and toggle energy worked out by hand") {
  Library library(Source("tiny.lib", kTinyLibrary));
  const GateNetlist netlist(
      ".inputs a\n.gate INV A=m Y=y\n.gate INV A=m Y=z\n.gate INV A=a Y=m\n.conn y out\n", library);
  CHECK(netlist.area == 9);
  CHECK(longest_path(netlist).cells == 2);
  CHECK(longest_path(netlist).ns == Approx(0.2 + 0.1));
  // Half of C V^2 on two pins, and the mean of the driver's rise and fall.
  CHECK(netlist.toggle_pj[netlist.port("m", 0, 1)] == Approx(0.010 * 4 / 2 + 0.004));
  CHECK(netlist.port("out", 0, 1) == netlist.port("y", 0, 1));
  CHECK_THROWS_WITH(GateNetlist(".gate NAND A=a\n", library), Contains("needs a cell `NAND`"));
}

TEST_CASE("a file that is not a whole library is refused") {
  const std::string text = kTinyLibrary;
  for (std::size_t length = 0; length < text.size(); length += 7) {
    CHECK_THROWS_AS(Library(Source("cut.lib", text.substr(0, length))), Error);
  }
  CHECK_THROWS_WITH(Library(Source("x.lib", "library (x) {}")), Contains("nom_voltage"));
}

TEST_CASE("the fit finds the prices that made its observations") {
  const EnergyPrices& truth = built_in_prices(EnergyModel::fitted);
  std::vector<Observation> observations;
  for (const Specimen& specimen : calibration_specimens()) {
    const PerTerm counts = count_terms(specimen.design, std::span(specimen.evidences).first(32));
    const double clock = counts[0] * truth.term_fj[0] / 1e3;
    const double registers = counts[1] * truth.term_fj[1] / 1e3;
    observations.push_back(
        {counts, {clock, registers, truth.energy_fj(counts) / 1e3 - clock - registers}});
  }
  const EnergyPrices found = read_prices(Source("found", write_prices(fit_prices(observations))));
  for (std::size_t term = 0; term < kTermCount; ++term) {
    CHECK(found.term_fj.at(term) == Approx(truth.term_fj.at(term)).epsilon(0.01));
  }
}

TEST_CASE("a price file must give each term once") {
  const auto read = [](const std::string& text) { return read_prices(Source("p", text)); };
  CHECK_THROWS_WITH(read("addr 3"),
                    Contains("p:1: there is no term `addr`; the nearest is `adder`"));
  CHECK_THROWS_WITH(read("adder 3\nadder 4"), Contains("p:2: adder has two prices"));
  CHECK_THROWS_WITH(read("adder -1"), Contains("adder needs one price"));
  CHECK_THROWS_WITH(read("adder 3"), Contains("register_clock has no price"));
}

TEST_CASE("a design goes through Yosys, and its netlist is checked and measured") {
  const auto specimens = calibration_specimens();
  const auto& [name, design, evidences] = specimens.at(2);
  Library library = Library::read(kDefaultLiberty);
  std::string blif = synthesize_blif(design, library, std::nullopt);
  const GateNetlist netlist(blif, library);
  const auto [busy, idle] = measure(design, netlist, evidences);

  // The library lists 0.0279 pF and 0.0069 + 0.1103 pJ for each clock pin, at 1.8 V.
  const auto flip_flops = static_cast<double>(netlist.flip_flops.size());
  CHECK(busy.clock_pj == Approx(flip_flops * (0.0279235 * 1.8 * 1.8 + 0.006865 + 0.11034)));
  const double modelled_pj =
      built_in_prices(EnergyModel::fitted).energy_fj(count_terms(design, evidences)) / 1e3;
  CHECK(modelled_pj / busy.total_pj() == Approx(1).epsilon(0.125));

  // Idle clocks toggle only the pins of the gates that hold the inputs.
  CHECK(idle.registers_pj == 0);
  CHECK(idle.logic_pj < 0.03 * busy.logic_pj);
  // The same evidence again and again toggles nothing.
  const Energy still = measure(design, netlist, std::vector(70, evidences.front())).busy;
  CHECK(still.total_pj() == still.clock_pj);

  blif.replace(blif.find("XOR2X1"), 6, "NOR2X1");
  CHECK_THROWS_WITH(measure(design, GateNetlist(blif, library), evidences),
                    Contains("differs from the simulator"));
}

}  // namespace
}  // namespace problp::gates
