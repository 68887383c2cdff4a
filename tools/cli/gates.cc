// The commands that run a design through outside synthesis tools.
#include <fmt/core.h>

#include <atomic>
#include <future>

#include "analysis/synthesize.h"
#include "backends/naming/naming.h"
#include "backends/verilog/verilog.h"
#include "dsl/formats/text.h"
#include "dsl/network/sample.h"
#include "tools/cli/commands.h"
#include "tools/cli/design_options.h"
#include "tools/cli/model_options.h"
#include "tools/cli/output.h"
#include "tools/gates/calibration.h"
#include "tools/gates/fit_prices.h"
#include "tools/gates/fpga.h"
#include "tools/gates/synthesis.h"

namespace problp::cli {
namespace {

constexpr double kPicojoulesPerFemtojoule = 1e-3;
constexpr std::uint64_t kMostRows = 1'000'000;

Options flow_options() {
  return {
      {"--liberty", "FILE", "The cell library (default: OSU 0.18 um)"},
      {"--cache", "DIR", "Keep netlists here, and reuse them"},
  };
}

gates::Library library_from(const Arguments& arguments) {
  return gates::Library::read(arguments.text("--liberty").value_or(gates::kDefaultLiberty));
}

std::vector<Evidence> rows_from(const Arguments& arguments, const Request& request) {
  const Signature signature = resolve(request.model, request.query).signature;
  if (arguments.has("--evidence")) {
    if (arguments.has("--rows")) throw UsageError("give --evidence or --rows, not both");
    auto rows = evidence_from(arguments, request.model, signature);
    if (rows.size() < 2) throw Error("toggles are counted between rows; give at least 2");
    return rows;
  }
  const std::uint64_t rows = arguments.count("--rows").value_or(1000);
  if (rows < 2 || rows > kMostRows)
    throw UsageError(fmt::format("--rows must be from 2 to {}", kMostRows));
  return sample_evidence(request.model, signature, rows, 1);
}

struct GateReport {
  std::string library;
  std::size_t cells;
  std::size_t flip_flops;
  double area;
  gates::LongestPath path;
  int latency;
  std::size_t rows;
  gates::Measurement energy;
  double modelled_pj;
  PerTerm modelled_terms_pj;
};

std::string as_json(const GateReport& r) {
  std::string terms;
  for (const EnergyTerm term : Ids<EnergyTerm>(kTermCount)) {
    terms += fmt::format("{}\"{}\": {:.6g}", terms.empty() ? "" : ", ", name_of(term),
                         r.modelled_terms_pj.at(index(term)));
  }
  const gates::Energy& busy = r.energy.busy;
  return fmt::format(
      R"({{"schema": 1, "library": {}, "cells": {}, "flip_flops": {}, "area": {:.10g},
 "longest_path_cells": {}, "longest_path_ns": {:.4g}, "latency": {}, "rows_checked": {},
 "energy_pj": {:.6g}, "clock_pj": {:.6g}, "registers_pj": {:.6g}, "logic_pj": {:.6g},
 "idle_pj": {:.6g}, "modelled_pj": {:.6g},
 "modelled_terms_pj": {{{}}}}}
)",
      to_string_literal(r.library), r.cells, r.flip_flops, r.area, r.path.cells, r.path.ns,
      r.latency, r.rows, busy.total_pj(), busy.clock_pj, busy.registers_pj, busy.logic_pj,
      r.energy.idle.total_pj(), r.modelled_pj, terms);
}

std::string as_text(const GateReport& r) {
  const gates::Energy& busy = r.energy.busy;
  std::string text = fmt::format(
      R"(library       {}
area          {:.10g}, in {} cells of which {} are flip-flops
longest path  {} cells, {:.3g} ns; the latency is {}
answers       equal to the simulator's on all {} rows
energy        {:.5g} pJ per answer: {:.4g} clock pins, {:.4g} flip-flops, {:.4g} logic
idle          {:.5g} pJ per clock
left out      glitches, wires, buffers, the clock tree and leakage
modelled      {:.5g} pJ per answer on the same rows
)",
      r.library, r.area, r.cells, r.flip_flops, r.path.cells, r.path.ns, r.latency, r.rows,
      busy.total_pj(), busy.clock_pj, busy.registers_pj, busy.logic_pj, r.energy.idle.total_pj(),
      r.modelled_pj);
  for (const EnergyTerm term : Ids<EnergyTerm>(kTermCount)) {
    const double part = r.modelled_terms_pj.at(index(term));
    if (part > 0)
      text += fmt::format("  {:<16}{:>5.1f}%\n", name_of(term), 100 * part / r.modelled_pj);
  }
  return text;
}

void run_gates(const Arguments& arguments) {
  const std::string name = arguments.text("--name").value_or("problp");
  check_design_name(name);
  const Request request = request_from(arguments);
  const std::vector<Evidence> rows = rows_from(arguments, request);
  gates::Library library = library_from(arguments);
  const Design design =
      synthesize(request.model, request.query, request.tolerance, request.options);
  const gates::GateNetlist netlist(synthesize_blif(design, library, arguments.text("--cache")),
                                   library);

  const EnergyPrices prices =
      request.options.fitted_prices.value_or(built_in_prices(EnergyModel::fitted));
  PerTerm terms = count_terms(design, rows);
  const double modelled = prices.energy_fj(terms) * kPicojoulesPerFemtojoule;
  for (std::size_t term = 0; term < kTermCount; ++term) {
    terms.at(term) *= prices.term_fj.at(term) * kPicojoulesPerFemtojoule;
  }
  const GateReport report{comment_safe(library.name()),
                          netlist.cells,
                          netlist.flip_flops.size(),
                          netlist.area,
                          longest_path(netlist),
                          verilog_latency(design),
                          rows.size(),
                          measure(design, netlist, rows),
                          modelled,
                          terms};
  if (const auto folder = arguments.text("--out")) {
    write_files({{std::filesystem::path(*folder) / (name + ".gates.json"), as_json(report)}});
  }
  print(arguments.has("--json") ? as_json(report) : as_text(report));
}

std::vector<std::string> synthesize_all(const std::vector<gates::Specimen>& specimens,
                                        const gates::Library& library, const Arguments& arguments) {
  const std::uint64_t jobs = arguments.count("--jobs").value_or(2);
  if (jobs == 0) throw UsageError("--jobs must be 1 or more");
  std::vector<std::string> blifs(specimens.size());
  std::atomic<std::size_t> next = 0;
  std::vector<std::future<void>> workers(std::min<std::uint64_t>(jobs, specimens.size()));
  for (auto& worker : workers) {
    worker = std::async(std::launch::async, [&] {
      for (std::size_t i = next++; i < blifs.size(); i = next++) {
        blifs[i] = synthesize_blif(specimens[i].design, library, arguments.text("--cache"));
      }
    });
  }
  for (auto& worker : workers) worker.get();
  return blifs;
}

void fit_energy(const Arguments& arguments) {
  gates::Library library = library_from(arguments);
  const auto specimens = gates::calibration_specimens();
  const auto blifs = synthesize_all(specimens, library, arguments);
  std::vector<gates::Observation> observations;
  for (const auto& [name, design, evidences] : specimens) {
    const gates::GateNetlist netlist(blifs[observations.size()], library);
    observations.push_back(
        {count_terms(design, evidences), measure(design, netlist, evidences).busy});
  }
  const EnergyPrices prices = fit_prices(observations);
  print(
      fmt::format("# Femtojoules, fitted by `problp fit-energy` to the library {}.\n{}\n"
                  "# The designs fitted on: gate-level pJ per answer, and the model's error.\n",
                  comment_safe(library.name()), write_prices(prices)));
  for (std::size_t i = 0; i < specimens.size(); ++i) {
    const double measured = observations[i].measured.total_pj();
    const double modelled = prices.energy_fj(observations[i].counts) * kPicojoulesPerFemtojoule;
    print(fmt::format("# {:>8.4g} {:>+4.0f}%  {}\n", measured, 100 * (modelled / measured - 1),
                      specimens[i].name));
  }
}

void run_fpga(const Arguments& arguments) {
  const Request request = request_from(arguments);
  const auto [luts, block_rams, clock_mhz] = gates::place_on_ice40(
      synthesize(request.model, request.query, request.tolerance, request.options));
  print(fmt::format(
      "placed and routed on an iCE40 HX8K: {} LUTs of 7680, {} block RAMs, {:.1f} MHz\n", luts,
      block_rams, clock_mhz));
}

}  // namespace

Command gates_command() {
  const Options own = {
      {"--rows", "N", "Without --evidence, how many rows to draw from the model (default 1000)"},
      {"--json", "", "Print the figures as JSON"},
      {"--out", "DIR", "Also write that JSON to DIR/NAME.gates.json"},
      {"--name", "NAME", "For --out (default problp)"},
  };
  return {"gates", "Synthesise the Verilog, check the netlist, and measure area, path and energy",
          design_options() + evidence_options(false) + flow_options() + own, run_gates};
}

Command fit_energy_command() {
  return {"fit-energy",
          "Print energy prices for --energy-file, fitted to a cell library (takes minutes)",
          flow_options() + Options{{"--jobs", "N", "Runs of Yosys at a time (default 2)"}},
          fit_energy};
}

Command fpga_command() {
  return {"fpga", "Place and route the Verilog on an iCE40 HX8K, and print its size and clock rate",
          design_options(), run_fpga};
}

}  // namespace problp::cli
