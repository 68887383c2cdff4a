#include "tools/cli/design_options.h"

#include <algorithm>
#include <limits>

#include "dsl/formats/source.h"
#include "tools/cli/model_options.h"
#include "tools/cli/output.h"

namespace problp::cli {
namespace {

// An option whose value is the name of one of an enum's values.
template <typename Enum>
struct Choice {
  std::string name;
  std::vector<Enum> values;

  [[nodiscard]] Option option(std::string help) const {
    Option option{name, "NAME", std::move(help)};
    for (const Enum value : values) option.choices.emplace_back(name_of(value));
    return option;
  }

  [[nodiscard]] std::optional<Enum> from(const Arguments& arguments) const {
    for (const Enum value : values) {
      if (arguments.text(name) == name_of(value)) return value;
    }
    return std::nullopt;
  }
};

const Choice<Method> kMethod{"--method", {Method::tight, Method::paper}};
const Choice<System> kSystem{"--system", {kSystems.begin(), kSystems.end()}};
const Choice<Device> kDevice{"--device", {Device::hardware, Device::mcu}};
const Choice<CForm> kCForm{"--c-form", {CForm::straight, CForm::compact}};
const Choice<Effort> kEffort{"--effort", {Effort::quick, Effort::normal, Effort::thorough}};
const Choice<EnergyModel> kEnergyModel{"--energy-model", {EnergyModel::paper, EnergyModel::fitted}};

Tolerance tolerance_from(const Arguments& arguments) {
  const auto absolute_limit = arguments.number("--absolute");
  const auto relative_limit = arguments.number("--relative");
  if (absolute_limit.has_value() == relative_limit.has_value()) {
    throw UsageError("give exactly one tolerance: --absolute X or --relative X");
  }
  return absolute_limit ? absolute(*absolute_limit) : relative(*relative_limit);
}

DesignOptions options_from(const Arguments& arguments) {
  DesignOptions options{.method = kMethod.from(arguments).value_or(Method::tight),
                        .device = kDevice.from(arguments).value_or(Device::hardware),
                        .system = kSystem.from(arguments),
                        .energy_model = kEnergyModel.from(arguments),
                        .c_form = kCForm.from(arguments),
                        .effort = kEffort.from(arguments).value_or(Effort::normal),
                        .crew = crew_from(arguments),
                        .limits = limits_from(arguments),
                        .warn = warn};
  if (const auto format = arguments.text("--format")) options.format = parse_format(*format);
  if (const auto path = arguments.text("--energy-file")) {
    options.fitted_prices = read_prices(Source::read(*path, warn));
  }
  if (const auto stages = arguments.count("--stages")) {
    options.stages =
        static_cast<int>(std::min<std::uint64_t>(*stages, std::numeric_limits<int>::max()));
  }
  return options;
}

}  // namespace

Options design_options() {
  const Options own = {
      {"--absolute", "X", "The most that an answer may be from the exact one"},
      {"--relative", "X", "The same, as a fraction of the exact answer"},
      kMethod.option("How to choose and prove the design (default tight)"),
      kSystem.option("Try only this number system"),
      kEffort.option(
          "How much work the search and a proof by exhaustion may take (default normal)"),
      kDevice.option("What the design should be cheapest on (default hardware)"),
      kCForm.option("The shape of the C (default: compact only where that saves much flash)"),
      {"--stages", "N", "The Verilog's latency in clocks"},
      {"--format", "FORMAT",
       "Force fixed:I,F or float:E,M or log:I,F on every node; I or E may be auto"},
      kEnergyModel.option("Report energies in this model (default: the method's own)"),
      {"--energy-file", "FILE", "Prices from fit-energy, in place of the built-in fitted ones"},
  };
  return model_options() + query_options() + own + limit_options() + crew_options();
}

Request request_from(const Arguments& arguments) {
  const Tolerance tolerance = tolerance_from(arguments);
  DesignOptions options = options_from(arguments);
  check_request(tolerance, options);
  const Model model = model_from(arguments);
  return {model, query_from(arguments, model), tolerance, std::move(options)};
}

}  // namespace problp::cli
