#include "dsl/circuit/signature.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <map>

#include "dsl/base/error.h"
#include "dsl/base/names.h"
#include "dsl/base/random.h"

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

InputCode bin_of(const Input& input, std::int64_t integer) {
  const Binning& raw = *input.raw;
  if (integer < raw.least() || integer > raw.most()) return input.code_count();
  return std::prev(std::ranges::upper_bound(raw.runs, integer, {}, &Binning::Run::first))->code;
}

std::int64_t integer_for(const Binning& raw, InputCode code, Random& random) {
  const auto found = std::ranges::find(raw.runs, code, &Binning::Run::code);
  const std::size_t run = found != raw.runs.end()
                              ? static_cast<std::size_t>(found - raw.runs.begin())
                              : random.below(raw.runs.size());
  const std::int64_t first = raw.runs[run].first;
  const auto count = static_cast<std::uint64_t>(raw.last(run) - first + 1);
  const std::array<std::uint64_t, 4> places = {0, count - 1, random.below(count),
                                               random.below(count)};
  return first + static_cast<std::int64_t>(places.at(random.below(places.size())));
}

}  // namespace

std::string_view name_of(QueryKind kind) {
  return std::array{"marginal", "conditional", "mpe", "classify"}.at(index(kind));
}

std::string_view name_of(Status status) {
  return std::array{"ok", "impossible", "bad_input"}.at(index(status));
}

int Input::bits() const { return std::max(1, static_cast<int>(std::bit_width(code_count() - 1))); }

bool Signature::has_raw_input() const {
  return std::ranges::any_of(inputs, [](const Input& input) { return input.raw.has_value(); });
}

Evidence Signature::bin(const Readings& readings) const {
  Evidence evidence = readings;
  for (const Input& input : inputs) {
    if (input.raw)
      evidence[input.id] = bin_of(input, static_cast<std::int32_t>(readings[input.id]));
  }
  return evidence;
}

Readings Signature::readings_for(const Evidence& evidence, std::uint64_t variation) const {
  if (!has_raw_input()) return evidence;
  Readings readings = evidence;
  Random random(variation);
  for (const Input& input : inputs) {
    if (!input.raw) continue;
    readings[input.id] =
        static_cast<InputCode>(integer_for(*input.raw, evidence[input.id], random));
  }
  return readings;
}

std::string question_of(const Signature& signature) {
  constexpr std::size_t kMostNamed = 4;
  std::string target;
  for (std::size_t i = 0; i < std::min(signature.targets.size(), kMostNamed); ++i) {
    target += (i > 0 ? ", " : "") + signature.targets[i].name;
  }
  if (signature.targets.size() > kMostNamed) {
    target += fmt::format(" and {} more", signature.targets.size() - kMostNamed);
  }
  if (signature.targets.size() > 1) target = "each of " + target;
  switch (signature.kind) {
    case QueryKind::conditional:
      return fmt::format("Pr({} | evidence)", target);
    case QueryKind::marginal:
      return target.empty() ? "Pr(evidence)" : fmt::format("Pr({}, evidence)", target);
    case QueryKind::classify:
      return "the likeliest state of " + target +
             (signature.threshold
                  ? fmt::format(", and whether its posterior passes {}", *signature.threshold)
                  : "");
    case QueryKind::mpe:
      break;
  }
  if (signature.max_product_only) return "the circuit's max-product value";
  return signature.explains() ? "the most probable explanation, and its probability"
                              : "the probability of the most probable explanation";
}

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
