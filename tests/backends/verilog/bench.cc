#include "tests/backends/verilog/bench.h"

#include <fmt/core.h>

#include "backends/verilog/testbench.h"
#include "backends/verilog/verilog.h"

namespace problp::testing {
namespace {

constexpr std::size_t kLongestComplaint = 3000;

constexpr std::string_view kBench = R"(module bench;
  reg clk = 1'b0;
  wire [{0}:0] done, failed;
{1}  always #5 clk = ~clk;
  always @(posedge clk) if (&done) begin
    if (failed === 0) $display("all agree");
    $finish;
  end
endmodule
{2})";

}  // namespace

std::string Bench::next_name() const { return fmt::format("d{}", files_.size()); }

void Bench::add(const Design& design, const std::vector<Evidence>& vectors) {
  add(design, vectors, emit_verilog(design, next_name()));
}

void Bench::add(const Design& design, const std::vector<Evidence>& vectors,
                const std::string& verilog) {
  checkers_ += emit_testbench(design, next_name(), vectors);
  files_.push_back(next_name() + ".v");
  workshop_.write(files_.back(), verilog);
}

std::string Bench::complaints(std::vector<std::string> command,
                              const std::vector<std::string>& files) const {
  command.insert(command.end(), files.begin(), files.end());
  const auto [status, output] = workshop_.run(command);
  return output.substr(0, kLongestComplaint) + (status == 0 ? "" : command.front() + " failed");
}

std::vector<std::string> Bench::write_bench() const {
  std::string instances;
  for (std::size_t i = 0; i < files_.size(); ++i) {
    instances += fmt::format("  d{0}__check d{0} (clk, done[{0}], failed[{0}]);\n", i);
  }
  workshop_.write("bench.v", fmt::format(kBench, files_.size() - 1, instances, checkers_));
  std::vector<std::string> files = files_;
  files.emplace_back("bench.v");
  return files;
}

std::string Bench::verdict(const std::vector<std::string>& command) const {
  const std::string output = complaints(command);
  return output.starts_with("all agree") ? "" : "no pass: " + output;
}

std::string Bench::run_icarus() const {
  const std::string warnings =
      complaints({"iverilog", "-g2005", "-Wall", "-s", "bench", "-o", "bench"}, write_bench());
  return warnings.empty() ? verdict({"vvp", "-n", "bench"}) : warnings;
}

std::string Bench::run_verilator() const {
  // One unoptimised translation unit builds several times faster than Verilator's default.
  std::vector<std::string> command = {
      "verilator",      "--binary", "--top-module", "bench",
      "--output-split", "0",        "-MAKEFLAGS",   "OPT_FAST=-O0 OPT_GLOBAL=-O0 OBJCACHE="};
  for (const std::string& file : write_bench()) command.push_back(file);
  workshop_.must_run(command);
  return verdict({"obj_dir/Vbench"});
}

std::string Bench::lint_verilator() const {
  return complaints({"verilator", "--lint-only", "-Wall", "-Wno-MULTITOP"}, files_);
}

std::string Bench::lint_yosys() const {
  return complaints(
      {"yosys", "-q", "-p", "hierarchy -check; proc; check -assert; select -assert-none t:$dlatch"},
      files_);
}

}  // namespace problp::testing
