#include "tests/support/property.h"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <exception>
#include <sstream>
#include <unordered_map>
#include <vector>

namespace problp::testing {
namespace {

// Uniform whatever RapidCheck's size, and shrinking towards 0.
rc::Gen<std::uint8_t> bytes() { return rc::gen::resize(100, rc::gen::arbitrary<std::uint8_t>()); }

rc::Gen<Recipe> recipes(std::size_t most_variables) {
  using Variable = Recipe::Variable;
  const auto variable = rc::gen::construct<Variable>(bytes(), bytes(), bytes(), bytes(), bytes());
  const auto variables = rc::gen::resize(static_cast<int>(most_variables),
                                         rc::gen::container<std::vector<Variable>>(variable));
  // Short lists would otherwise take up a third of the trials.
  const auto long_enough = [=](const std::vector<Variable>& list) {
    return 2 * list.size() >= most_variables;
  };
  const auto longer = rc::gen::shrink(
      rc::gen::suchThat(variables, long_enough),
      [](const std::vector<Variable>& list) { return rc::shrink::removeChunks(list); });
  return rc::gen::construct<Recipe>(rc::gen::oneOf(variables, longer), bytes(), bytes(), bytes());
}

}  // namespace

std::string counterexample(const Trials& trials,
                           const std::function<void(const Problem&)>& property) {
  const rc::Gen<Recipe> generator = recipes(trials.most_variables);
  const auto trial = [&] {
    const Problem problem = make_problem(*generator, trials.kind);
    try {
      property(problem);
    } catch (const std::exception& failure) {
      RC_FAIL(std::string(failure.what()) + "\n" + to_string(problem));
    }
  };
  rc::detail::TestParams parameters;
  parameters.seed = trials.seed;
  parameters.maxSuccess = trials.count;
  rc::detail::TestListenerAdapter silent;
  const std::unordered_map<std::string, rc::detail::Reproduce> no_replays;
  const auto result =
      rc::detail::checkTestable(trial, rc::detail::TestMetadata(), parameters, silent, no_replays);
  if (result.is<rc::detail::SuccessResult>()) return "";
  std::ostringstream text;
  rc::detail::printResultMessage(result, text);
  return text.str();
}

}  // namespace problp::testing
