#include "backends/numbers/design.h"

#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <memory>
#include <utility>

#include "backends/numbers/datapath.h"

namespace problp {

std::string_view name_of(ErrorKind kind) {
  return std::array{"absolute", "relative"}.at(index(kind));
}

std::string_view name_of(Method method) { return std::array{"tight", "paper"}.at(index(method)); }

std::string_view name_of(Effort effort) {
  return std::array{"quick", "normal", "thorough"}.at(index(effort));
}

std::string_view name_of(Proof proof) {
  return std::array{"analytic", "exhaustive"}.at(index(proof));
}

std::string rounded_up(double bound) {
  const auto text_of = [](double shown) { return fmt::format("{:.3g}", shown); };
  double shown = bound;
  while (std::strtod(text_of(shown).c_str(), nullptr) < bound)
    shown = std::nextafter(shown * 1.0004, kInfinity);
  return text_of(shown);
}

std::string describe(const Guarantee& guarantee, const Signature& signature) {
  const auto [kind, limit] = guarantee.tolerance;
  if (!std::isfinite(guarantee.bound)) {
    return fmt::format("No {} error bound is proven for this forced format.", name_of(kind));
  }
  const std::string bound = rounded_up(guarantee.bound);
  std::string claim =
      fmt::format("each answer's {} error is proven to be at most {}", name_of(kind), bound);
  if (signature.kind == QueryKind::classify) {
    claim = fmt::format(
        "the chosen state's exact posterior is proven to be within {} {} of the largest",
        name_of(kind), bound);
  } else if (signature.explains()) {
    claim = fmt::format(
        "the answer, and the explanation's exact probability, are proven to be within {} {} of the "
        "true maximum",
        name_of(kind), bound);
  }
  std::string text = fmt::format("On every valid input, {}, {} the tolerance of {}.", claim,
                                 guarantee.bound <= limit ? "within" : "PAST", limit);
  if (signature.threshold) {
    text += fmt::format(
        " Where that posterior is further from {} than the same bound, `confident` is right.",
        *signature.threshold);
  }
  return text;
}

Design::Design(Datapath datapath, Guarantee guarantee, Method method, std::optional<int> stages)
    : guarantee_(guarantee), method_(method), stages_(stages) {
  auto shared = std::make_shared<const Datapath>(std::move(datapath));
  datapath_ = shared.get();
  owner_ = std::move(shared);
}

const Circuit& Design::circuit() const { return *datapath_->circuit; }

}  // namespace problp
