#include "tools/cli/model_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_set>

#include "dsl/formats/evidence.h"
#include "dsl/formats/read_model.h"
#include "dsl/formats/text.h"
#include "tools/cli/output.h"

namespace problp::cli {
namespace {

constexpr std::array kQueryKinds = {QueryKind::marginal, QueryKind::conditional, QueryKind::mpe};

}  // namespace

std::vector<std::string> names_in(const std::vector<std::string>& lists,
                                  std::span<const Variable> known) {
  std::unordered_set<std::string_view> variables;
  for (const Variable& variable : known) variables.insert(variable.name);
  std::vector<std::string> names;
  for (const std::string_view list : lists) {
    for (const std::string_view part :
         variables.contains(list) ? std::vector{list} : split(list, ',')) {
      const std::string_view name = variables.contains(part) ? part : trim(part);
      if (!name.empty()) names.emplace_back(name);
    }
  }
  return names;
}

Options model_options() {
  return {
      {.name = "MODEL",
       .value_name = "FILE",
       .help = "A network or a circuit, in any supported format",
       .required = true},
      {"--normalize", "", "Divide each row of a table by its sum, however far that is from 1"},
      {"--weights", "FILE", "The literals' weights, for an .nnf or .ac circuit"},
  };
}

Model model_from(const Arguments& arguments) {
  return read_model(
      *arguments.text("MODEL"),
      {.normalize = arguments.has("--normalize"), .weights = arguments.text("--weights")}, warn);
}

Options query_options() {
  std::vector<std::string> kinds;
  kinds.reserve(kQueryKinds.size());
  for (const QueryKind kind : kQueryKinds) kinds.emplace_back(name_of(kind));
  return {
      {.name = "--query",
       .value_name = "KIND",
       .help = "The default is conditional with a target, else marginal",
       .choices = kinds},
      {"--target", "VAR", "The variable whose states are asked about"},
      {.name = "--observe",
       .value_name = "LIST",
       .help = "Inputs that always have a value: names with commas between, @leaves or @all",
       .repeatable = true},
      {.name = "--optional",
       .value_name = "LIST",
       .help = "Inputs that may be missing; with neither list, every variable but the target",
       .repeatable = true},
  };
}

Query query_from(const Arguments& arguments, const Model& model) {
  Query query{.kind = arguments.has("--target") ? QueryKind::conditional : QueryKind::marginal,
              .target = arguments.text("--target"),
              .observe = names_in(arguments.all("--observe"), model.variables()),
              .optional = names_in(arguments.all("--optional"), model.variables())};
  for (const QueryKind kind : kQueryKinds) {
    if (arguments.text("--query") == name_of(kind)) query.kind = kind;
  }
  return query;
}

Options limit_options() {
  return {{"--max-operations", "N",
           fmt::format("Refuse a query that needs a larger circuit (default {})",
                       CompileLimits().max_operations)}};
}

CompileLimits limits_from(const Arguments& arguments) {
  return {.max_operations =
              arguments.count("--max-operations").value_or(CompileLimits().max_operations)};
}

Options evidence_options(bool required) {
  return {{.name = "--evidence",
           .value_name = "FILE",
           .help = "CSV with a header of variables and rows of states; - is standard input",
           .required = required}};
}

std::vector<Evidence> evidence_from(const Arguments& arguments, const Model& model,
                                    const Signature& signature) {
  return read_evidence(*arguments.text("--evidence"), signature, warn, model.variables());
}

}  // namespace problp::cli
