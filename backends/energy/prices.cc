#include "backends/energy/prices.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "dsl/base/id.h"
#include "dsl/base/names.h"
#include "dsl/formats/source.h"
#include "dsl/formats/text.h"

namespace problp {
namespace {

constexpr double kHighestPriceFj = 1e12;

struct About {
  std::string_view name;
  std::string_view unit;
};

constexpr std::array<About, kTermCount> kTerms = {{
    {"register_clock", "a flip-flop, on every clock"},
    {"register_toggle", "a flip-flop that changes"},
    {"adder", "a toggle at an adder of two words"},
    {"incrementer", "a toggle at an adder of a word and a constant or a bit"},
    {"multiplier", "a toggle of a cell in a multiplier's array"},
    {"comparator", "a toggle into a comparison of two words"},
    {"shifter", "a toggle at a shifter, for each of its levels"},
    {"selector", "a toggle at a multiplexer or a conditional inverter"},
    {"gate", "a toggle at a row of gates or into a test against a constant"},
    {"table_logic",
     "a table's column whose index changes, times (its changes from row to row)^0.6"},
    {"table_output", "a toggle out of a table"},
}};

constexpr const char* kBuiltIn =
#include "backends/energy/osu018.prices.inc"
    ;

}  // namespace

std::string_view name_of(EnergyModel model) {
  return std::array{"paper", "fitted"}.at(index(model));
}

std::string_view name_of(EnergyTerm term) { return kTerms.at(index(term)).name; }

double EnergyPrices::energy_fj(const PerTerm& counts) const {
  return std::inner_product(counts.begin(), counts.end(), term_fj.begin(), 0.0);
}

const EnergyPrices& built_in_prices(EnergyModel model) {
  static const EnergyPrices paper{EnergyModel::paper};
  static const EnergyPrices fitted = read_prices(Source("osu018.prices", kBuiltIn));
  return model == EnergyModel::paper ? paper : fitted;
}

EnergyPrices read_prices(const Source& source) {
  std::vector<std::string> missing;
  missing.reserve(kTermCount);
  for (const About& term : kTerms) missing.emplace_back(term.name);
  const std::vector<std::string> names = missing;
  EnergyPrices prices;
  for (const std::string_view line : split(source.text(), '\n')) {
    const auto words = split_words(line.substr(0, line.find('#')));
    if (words.empty()) continue;
    const std::string name(words.front());
    const auto term = std::ranges::find(names, name);
    if (term == names.end()) {
      source.fail(line, fmt::format("there is no term {}; {}", in_backticks(name),
                                    suggest_name(name, names)));
    }
    if (std::erase(missing, name) == 0) source.fail(line, name + " has two prices; keep one");
    const double price = words.size() == 2 ? source.number(words.back()) : -1;
    if (price < 0 || price > kHighestPriceFj) {
      source.fail(line,
                  fmt::format("{} needs one price, from 0 to {:g} fJ", name, kHighestPriceFj));
    }
    prices.term_fj.at(term - names.begin()) = price;
  }
  if (!missing.empty()) {
    source.fail(0, missing.front() + " has no price; `problp fit-energy` writes a whole file");
  }
  return prices;
}

std::string write_prices(const EnergyPrices& prices) {
  std::string text;
  for (std::size_t term = 0; term < kTermCount; ++term) {
    text += fmt::format("{:<16} {:>8.4g}  # {}\n", kTerms.at(term).name, prices.term_fj.at(term),
                        kTerms.at(term).unit);
  }
  return text;
}

}  // namespace problp
