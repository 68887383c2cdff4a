#include "dsl/circuit/signature.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <map>

#include "dsl/base/error.h"
#include "dsl/base/names.h"

namespace problp {
namespace {

InputCode code_of(const Input& input, const std::string& state) {
  const auto found = std::ranges::find(input.states, state);
  if (found == input.states.end()) {
    throw Error(fmt::format("{} has no state `{}`; {}", input.name, state,
                            suggest_name(state, input.states)));
  }
  return static_cast<InputCode>(found - input.states.begin());
}

}  // namespace

std::string_view name_of(QueryKind kind) {
  return std::array{"marginal", "conditional", "mpe"}.at(index(kind));
}

std::string_view name_of(Status status) {
  return std::array{"ok", "impossible", "bad_input"}.at(index(status));
}

int Input::bits() const { return std::max(1, static_cast<int>(std::bit_width(code_count() - 1))); }

bool Signature::is_valid(const Evidence& evidence) const {
  return std::ranges::equal(evidence, inputs, [](InputCode code, const Input& input) {
    return code < input.code_count();
  });
}

Evidence Signature::encode(const NamedEvidence& named) const {
  std::map<std::string, std::string> unused;
  for (const auto& [variable, state] : named) {
    if (unused.emplace(variable, state).first->second != state) {
      throw Error(fmt::format("the evidence gives {} two states; keep one", variable));
    }
  }
  Evidence evidence;
  for (const Input& input : inputs) {
    const auto given = unused.extract(input.name);
    evidence.push_back(given ? code_of(input, given.mapped()) : input.missing_code());
  }
  if (!unused.empty()) {
    throw Error(fmt::format("`{}` is not an input of this query; make it observed or optional",
                            unused.begin()->first));
  }
  for (const Input& input : inputs) {
    if (evidence[input.id] >= input.code_count()) {
      throw Error(fmt::format("the evidence has no state for {}; give one, or make it optional",
                              input.name));
    }
  }
  return evidence;
}

NamedEvidence Signature::describe(const Evidence& evidence) const {
  NamedEvidence named;
  for (const Input& input : inputs) {
    if (evidence[input.id] < input.missing_code()) {
      named.emplace_back(input.name, input.states[evidence[input.id]]);
    }
  }
  return named;
}

}  // namespace problp
