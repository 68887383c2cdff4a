#include "tools/gates/library.h"

#include <fmt/core.h>

#include <algorithm>

#include "dsl/formats/text.h"

namespace problp::gates {

double Curve::at(double load_pf) const {
  if (values.size() == 1) return values.front();
  const auto above = std::upper_bound(loads_pf.begin() + 1, loads_pf.end() - 1, load_pf);
  const auto i = static_cast<std::size_t>(above - loads_pf.begin());
  const double slope = (values[i] - values[i - 1]) / (loads_pf[i] - loads_pf[i - 1]);
  // A falling curve that went on for ever would reward a heavy load.
  return values[i - 1] +
         slope * ((slope < 0 ? std::min(load_pf, loads_pf[i]) : load_pf) - loads_pf[i - 1]);
}

double mean_at(const std::vector<Curve>& curves, double load_pf) {
  double mean = 0;
  for (const Curve& curve : curves) mean += curve.at(load_pf) / static_cast<double>(curves.size());
  return mean;
}

Source Library::read_source(const std::filesystem::path& path) {
  if (path == kDefaultLiberty && !exists(path)) {
    throw Error(
        "the default cells are missing; install the Debian package qflow-tech-osu018, or "
        "name a library with --liberty");
  }
  return Source::read(path);
}

Library::Library(Source source)
    : source_(std::move(source)),
      library_(parse_liberty(source_)),
      volts_(number(library_, "nom_voltage")) {
  const Statement* capacitance = library_.find("capacitive_load_unit");
  if (volts_ <= 0 || capacitance == nullptr || capacitance->values.size() != 2) {
    source_.fail(0, "energy needs the library's nom_voltage and capacitive_load_unit");
  }
  const std::string_view volt = library_.value_of("voltage_unit");
  if (!volt.empty() && volt != "1V") source_.fail(volt, "the voltage_unit must be 1V");
  capacitance_unit_ = source_.number(capacitance->value()) *
                      (lower_case(capacitance->values[1]) == "ff" ? 1e-3 : 1);
  if (const std::string_view time = library_.value_of("time_unit"); time.ends_with("ps")) {
    time_unit_ = source_.number(time.substr(0, time.size() - 2)) * 1e-3;
  }
}

double Library::number(const Statement& group, std::string_view member) const {
  const std::string_view text = group.value_of(member);
  return text.empty() ? 0 : source_.number(text);
}

std::vector<double> Library::numbers(const Statement& list) const {
  std::vector<double> result;
  for (const std::string_view row : list.values) {
    for (const std::string_view item : split(row, ',')) {
      for (const std::string_view word : split_words(item)) {
        if (word != "\\") result.push_back(source_.number(word));
      }
    }
  }
  return result;
}

Curve Library::curve(const Statement& table, double scale) const {
  const Statement* listed = table.find("values");
  const std::vector<double> values = listed == nullptr ? std::vector<double>() : numbers(*listed);
  const auto layout = std::ranges::find_if(library_.members, [&](const Statement& member) {
    return member.kind.ends_with("_template") && member.value() == table.value();
  });
  // The last axis changes fastest. All but the load's stay at their first point.
  Curve result{{0}, {}};
  std::size_t load_stride = 0;
  std::size_t size = 1;
  for (int axis = 3; axis > 0 && layout != library_.members.end(); --axis) {
    const std::string index_name = fmt::format("index_{}", axis);
    const Statement* points =
        table.find(index_name) != nullptr ? table.find(index_name) : layout->find(index_name);
    if (points == nullptr) continue;
    if (layout->value_of(fmt::format("variable_{}", axis)) == "total_output_net_capacitance") {
      result.loads_pf = numbers(*points);
      load_stride = size;
    }
    size *= numbers(*points).size();
  }
  if (size == 0 || values.size() != size ||
      std::ranges::adjacent_find(result.loads_pf, std::greater_equal{}) != result.loads_pf.end()) {
    source_.fail(table.kind, "this table needs rising indices, and a value for each point");
  }
  for (double& load : result.loads_pf) {
    result.values.push_back(values[result.values.size() * load_stride] * scale);
    load *= capacitance_unit_;
  }
  return result;
}

std::vector<Curve> Library::curves(const Statement& pin, std::string_view group,
                                   std::string_view rise, std::string_view fall,
                                   double scale) const {
  std::vector<Curve> result;
  for (const Statement* arc : pin.all(group)) {
    for (const Statement& table : arc->members) {
      if (table.kind == rise || table.kind == fall || table.kind == "power")
        result.push_back(curve(table, scale));
    }
  }
  return result;
}

CellType Library::read_cell(const Statement& cell) const {
  const auto function = [&](std::string_view text, const std::vector<std::string>& variables) {
    const auto table = truth_table(text, variables);
    if (!table) {
      source_.fail(cell.kind,
                   fmt::format("cell {} is not a gate or a flip-flop of at most {} inputs; "
                               "take it out of the library",
                               cell.value(), kMostVariables));
    }
    return *table;
  };
  const auto energies = [&](const Statement& pin) {
    return curves(pin, "internal_power", "rise_power", "fall_power", capacitance_unit_);
  };
  CellType type;
  type.area = number(cell, "area");
  for (const Statement* pin : cell.all("pin")) {
    if (pin->value_of("direction") != "input") continue;
    type.input_names.emplace_back(pin->value());
    type.inputs.push_back(
        {number(*pin, "capacitance") * capacitance_unit_, mean_at(energies(*pin), 0)});
  }
  std::vector<std::string> variables = type.input_names;
  if (const Statement* flip_flop = cell.find("ff")) {
    type.next_state = function(flip_flop->value_of("next_state"), variables);
    variables.assign(flip_flop->values.begin(), flip_flop->values.end());
  }
  for (const Statement* pin : cell.all("pin")) {
    if (pin->value_of("direction") != "output") continue;
    type.outputs.push_back({std::string(pin->value()),
                            function(pin->value_of("function"), variables), energies(*pin),
                            curves(*pin, "timing", "cell_rise", "cell_fall", time_unit_)});
  }
  return type;
}

const CellType& Library::cell(std::string_view name) {
  if (const auto known = cells_.find(name); known != cells_.end()) return known->second;
  for (const Statement* cell : library_.all("cell")) {
    if (cell->value() == name) return cells_.emplace(name, read_cell(*cell)).first->second;
  }
  source_.fail(
      0, fmt::format("the netlist needs a cell {}, which the library lacks", in_backticks(name)));
}

}  // namespace problp::gates
