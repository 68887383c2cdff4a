#pragma once

#include <span>
#include <vector>

#include "dsl/circuit/signature.h"

// Many evidences, and their answers, column by column as vector instructions want them.
namespace problp {

struct EvidenceTable {
  EvidenceTable() = default;
  EvidenceTable(const Signature& signature, std::span<const Evidence> evidences)
      : rows(evidences.size()), columns(signature.inputs.size()) {
    for (const Evidence& evidence : evidences) {
      for (const InputId input : ids(columns)) columns[input].push_back(evidence[input]);
    }
  }

  [[nodiscard]] Evidence row(std::size_t position) const {
    Evidence evidence;
    evidence.reserve(columns.size());
    for (const auto& column : columns) evidence.push_back(column[position]);
    return evidence;
  }

  std::size_t rows = 0;
  IdVector<InputId, std::vector<InputCode>> columns;
};

// Where the status is not ok, every value is 0.
template <typename Value>
struct AnswerTable {
  [[nodiscard]] std::vector<Value> row(std::size_t position) const {
    std::vector<Value> values;
    values.reserve(columns.size());
    for (const auto& column : columns) values.push_back(column[position]);
    return values;
  }

  std::vector<Status> statuses;
  std::vector<std::vector<Value>> columns;  // one for each output
};

}  // namespace problp
