#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dsl/circuit/signature.h"
#include "dsl/network/model.h"

namespace problp {

// An input whose port takes a sensor's signed integer n, for the reading n * scale + offset.
struct RawSetting {
  std::string variable;  // or "@all", for every input whose states are intervals
  int bits = 0;
  double scale = 1;
  double offset = 0;
};

// A question by name. The lists of inputs hold variables, "@leaves", "@roots" or "@all"; if both
// are empty, every variable but the targets is optional.
struct Query {
  QueryKind kind = QueryKind::marginal;
  std::optional<std::string> target = std::nullopt;
  std::vector<std::string> observe = {};
  std::vector<std::string> optional = {};
  std::vector<std::string> targets = {};           // more of them; a group leaves out named inputs
  std::optional<double> threshold = std::nullopt;  // for classify
  bool explain = false;                            // for mpe
  std::vector<RawSetting> raw = {};
};

// A query checked against a model.
struct ResolvedQuery {
  Signature signature;
  std::vector<VariableId> targets;
  std::vector<VariableId> explained = {};  // one for each of an explanation's decisions
};

// The signature of a marginal or a conditional has a label for each state of each target.
std::vector<std::string> probability_labels(const std::vector<Subject>& targets);

// A variable named outright in one list is left out of the other's "@" groups.
ResolvedQuery resolve(const Model& model, const Query& query);

}  // namespace problp
