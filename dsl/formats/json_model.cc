#include "dsl/formats/json_model.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "dsl/formats/readers.h"
#include "dsl/network/tables.h"

namespace problp {
namespace {

using Json = nlohmann::json;
using Scope = NetworkBuilder::Scope;

constexpr int kVersion = 1;

Json json_of(const Variables& variables, std::span<const VariableId> scope, const Table& table) {
  return {{"over", names_of(variables, scope)}, {"entries", table.entries}};
}

Json json_of(const Variables& variables, const Family& family) {
  Json result = {{"child", variables[family.child].name}};
  for (const Table& table : family.tables) {
    const auto parents = std::span(table.scope).first(table.scope.size() - 1);
    result["tables"].push_back(json_of(variables, parents, table));
  }
  for (const State state : family.weakest_first) {
    result["weakest_first"].push_back(variables[family.child].states[index(state)]);
  }
  return result;
}

// Unlike a loop over the value itself, this refuses what is not a list. A missing list is empty.
const Json::array_t& list_at(const Json& object, const char* key) {
  static const Json::array_t kNone;
  return object.contains(key) ? object[key].get_ref<const Json::array_t&>() : kNone;
}

NetworkBuilder::Cause read_table(const NetworkBuilder& builder, const Json& table) {
  Scope scope;
  for (const Json& name : list_at(table, "over")) scope.push_back(builder.find(name));
  return {std::move(scope), table.at("entries").get<std::vector<double>>()};
}

void read_family(NetworkBuilder& builder, const Json& family) {
  const VariableId child = builder.find(family.at("child"));
  std::vector<NetworkBuilder::Cause> tables;
  for (const Json& table : list_at(family, "tables")) tables.push_back(read_table(builder, table));
  if (tables.size() == 1) {
    builder.table(child, std::move(tables[0].parents), std::move(tables[0].entries));
    return;
  }
  std::vector<State> weakest_first;
  for (const Json& name : list_at(family, "weakest_first")) {
    weakest_first.push_back(builder.state(child, name.get<std::string>()));
  }
  builder.noisy_max(child, std::move(weakest_first), std::move(tables));
}

Network read_network(const Reading& reading, const Json& file) {
  if (!file.contains("problp_model")) {
    reading.source.fail(
        0, "this JSON is not a model; name one that problp_model() or `problp convert` wrote");
  }
  if (file["problp_model"] != kVersion) {
    reading.source.fail(
        0, fmt::format("this ProbLP reads only version {} of its model file; write the file again",
                       kVersion));
  }
  NetworkBuilder builder =
      reading.builder(file.value("normalized", true) ? RowPolicy::strict : RowPolicy::as_written);
  for (const Json& variable : list_at(file, "variables")) {
    builder.variable(variable.at("name"), variable.at("states").get<std::vector<std::string>>());
  }
  for (const Json& family : list_at(file, "families")) read_family(builder, family);
  for (const Json& potential : list_at(file, "potentials")) {
    auto [scope, entries] = read_table(builder, potential);
    builder.potential(std::move(scope), std::move(entries));
  }
  return builder.build();
}

// The library would read a number below a double's range as 0.
class CheckedParser : public nlohmann::detail::json_sax_dom_parser<Json> {
 public:
  CheckedParser(Json& result, const Source& source)
      : json_sax_dom_parser(result), source_(source) {}

  bool number_float(double /*value*/, const std::string& text) {
    return json_sax_dom_parser::number_float(source_.number(text, 0), text);
  }

 private:
  const Source& source_;
};

// Without the library's code for the fault.
std::string cause_of(const Json::exception& error) {
  const std::string text = error.what();
  return text.substr(text.find(' ') + 1, 200);
}

}  // namespace

std::string write_json_model(const Network& network) {
  Json file = {{"problp_model", kVersion}, {"normalized", rows_are_normalized(network)}};
  for (const auto& [name, states] : network.variables) {
    file["variables"].push_back({{"name", name}, {"states", states}});
  }
  for (const Family& family : network.families) {
    file["families"].push_back(json_of(network.variables, family));
  }
  for (const Table& table : network.potentials) {
    file["potentials"].push_back(json_of(network.variables, table.scope, table));
  }
  try {
    return file.dump(1) + "\n";
  } catch (const Json::exception& error) {
    throw Error(fmt::format("a name is not UTF-8 ({}); save the source as UTF-8", cause_of(error)));
  }
}

Model read_json_model(const Reading& reading) {
  try {
    Json file;
    CheckedParser parser(file, reading.source);
    Json::sax_parse(reading.source.text(), &parser);
    return read_network(reading, file);
  } catch (const Json::exception& error) {
    reading.source.fail(
        0, fmt::format("the model file is damaged ({}); write it again", cause_of(error)));
  }
}

}  // namespace problp
