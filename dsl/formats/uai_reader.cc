#include <fmt/core.h>

#include "dsl/formats/readers.h"
#include "dsl/formats/text.h"
#include "dsl/formats/words.h"
#include "dsl/network/limits.h"

namespace problp {
namespace {

std::vector<NetworkBuilder::Scope> read_scopes(Words& words, std::size_t variable_count) {
  std::vector<NetworkBuilder::Scope> scopes;
  for (std::size_t left = words.count("the number of tables", kMostEntriesPerModel); left > 0;
       --left) {
    NetworkBuilder::Scope& scope =
        scopes.emplace_back(words.count("the size of a scope", variable_count));
    for (VariableId& id : scope)
      id = id_at<VariableId>(words.count("a variable", variable_count - 1));
  }
  return scopes;
}

}  // namespace

Model read_uai(const Reading& reading) {
  Words words(reading.source, reading.source.text());
  const std::string_view kind = words.word("BAYES or MARKOV");
  const bool is_directed = lower_case(kind) == "bayes";
  if (!is_directed && lower_case(kind) != "markov") {
    words.fail("expected BAYES or MARKOV, but found " + in_backticks(kind));
  }
  NetworkBuilder builder = reading.builder(RowPolicy::as_written);
  const std::size_t variable_count = words.count("the number of variables", kMostStatesPerModel);
  for (std::size_t i = 0; i < variable_count; ++i) {
    const std::size_t states = words.count("a number of states", kMostStatesPerVariable);
    builder.at(words.line()).numbered_variable(std::to_string(i), states);
  }

  const std::vector<NetworkBuilder::Scope> scopes = read_scopes(words, variable_count);
  for (const NetworkBuilder::Scope& scope : scopes) {
    const std::size_t size = words.count("the size of a table", kMostEntriesPerTable);
    const std::size_t needed = builder.at(words.line()).table_size(scope);
    if (size != needed) {
      words.fail(fmt::format("table {} has {} values and needs {}, one for each choice of states",
                             &scope - scopes.data(), size, needed));
    }
    std::vector<double> entries(size);
    for (double& entry : entries) entry = reading.source.number(words.word("an entry of a table"));
    if (!is_directed) {
      builder.potential(scope, std::move(entries));
    } else if (scope.empty()) {
      builder.fail("a table of a BAYES file has no variable; write MARKOV instead");
    } else {
      builder.table(scope.back(), {scope.begin(), scope.end() - 1}, std::move(entries));
    }
  }
  words.finish();
  if (!is_directed && scopes.empty()) builder.potential({}, {1});
  return builder.build();
}

}  // namespace problp
