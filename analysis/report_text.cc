#include <fmt/format.h>

#include <algorithm>
#include <range/v3/view/take.hpp>
#include <range/v3/view/transform.hpp>

#include "analysis/report.h"
#include "backends/numbers/datapath.h"
#include "backends/verilog/verilog.h"

namespace problp {
namespace {

constexpr std::size_t kMostNamesShown = 4;

// A name may hold characters that a terminal would act on.
std::string printable(std::string text) {
  std::ranges::replace_if(text, [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
  return text;
}

std::string line(std::string_view title, const std::string& text) {
  return fmt::format("{:<12}{}\n", title, printable(text));
}

std::string query_text(const Signature& signature) {
  const auto optional = std::ranges::count_if(signature.inputs, &Input::optional);
  return fmt::format("{}, from {} observed and {} optional inputs", question_of(signature),
                     std::ssize(signature.inputs) - optional, optional);
}

std::string witness_text(const Analysis& analysis) {
  const NamedEvidence named = analysis.design.signature().describe(analysis.witness);
  if (named.empty()) return fmt::format("error {:.3g} with no evidence", analysis.witness_error);
  auto shown =
      named | ranges::views::take(kMostNamesShown) |
      ranges::views::transform([](const auto& pair) { return pair.first + "=" + pair.second; });
  return fmt::format("error {:.3g} on {}{}", analysis.witness_error, fmt::join(shown, ", "),
                     named.size() > kMostNamesShown
                         ? fmt::format(" and {} more", named.size() - kMostNamesShown)
                         : "");
}

std::string operations_text(const Circuit& circuit) {
  const std::size_t compares = circuit.count(Operation::greater);
  return fmt::format("{} add, {} multiply, {} max, {} divide, {} lookup{}",
                     circuit.count(Operation::add), circuit.count(Operation::multiply),
                     circuit.count(Operation::max), circuit.count(Operation::divide),
                     circuit.count(Operation::lookup),
                     compares > 0 ? fmt::format(", {} compare", compares) : "");
}

std::string firmware_text(const FirmwareEstimate& estimate) {
  return fmt::format(
      "about {} instructions and {} bytes of flash, at most {} of stack ({} C, Cortex-M0)",
      estimate.instructions, estimate.flash_bytes, estimate.stack_bytes, name_of(estimate.form));
}

std::string candidate_text(const Candidate& candidate, System chosen) {
  if (!candidate.design)
    return fmt::format("{:<14}{}", name_of(candidate.system), candidate.reason);
  const Design& design = *candidate.design;
  return fmt::format("{:<14}bound {:<10}{:.4g} nJ{}", to_string(design.datapath().widest_format()),
                     rounded_up(design.bound()), candidate.energy_nj,
                     candidate.system == chosen ? "  (chosen)" : "");
}

}  // namespace

std::string report_text(const Analysis& analysis, const DesignOptions& options) {
  const Design& design = analysis.design;
  const EnergyPrices& prices = options.prices_to_report();
  std::string text = describe(design.guarantee(), design.signature()) + "\n\n";
  text += line("Query", query_text(design.signature()));
  text += line("Method", fmt::format("{}, for {}; {} proof", name_of(design.method()),
                                     name_of(options.device), name_of(design.guarantee().proof)));
  text += line("Witness", witness_text(analysis));
  text += line("Operations", operations_text(design.circuit()));
  if (options.device == Device::mcu) {
    text += line("Firmware", firmware_text(estimate_firmware(design, options.c_form)));
  }
  const int latency = verilog_latency(design);
  text += line("Latency",
               fmt::format("{} clock{}, one answer per clock", latency, latency == 1 ? "" : "s"));
  text += line("Energy", fmt::format("{:.4g} nJ per answer; {:.4g} nJ in 32-bit float ({} model)",
                                     analysis.energy_nj, float32_energy_nj(design, prices),
                                     name_of(prices.model)));
  if (prices.model == EnergyModel::paper)
    text += line("", "that model overstates wide formats, and so the saving");
  std::string_view title = "Candidates";
  for (const Candidate& candidate : analysis.candidates) {
    text += line(std::exchange(title, ""), candidate_text(candidate, design.datapath().system()));
  }
  return text;
}

}  // namespace problp
