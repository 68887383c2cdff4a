#pragma once

#include <string>
#include <vector>

#include "dsl/circuit/signature.h"

namespace problp {

// Answers as CSV: a column for each output, then the status.
class AnswerWriter {
 public:
  explicit AnswerWriter(const Signature& signature);

  [[nodiscard]] const std::string& header() const { return header_; }
  // Each appends one cell, and what follows it. A decision is its state's name, or empty where
  // there is no answer.
  void add_value(std::string& text, std::size_t output, Probability value, Status status) const;
  static void add_code(std::string& text, std::uint64_t code);
  static void add_status(std::string& text, Status status);

 private:
  std::string header_;
  std::vector<std::vector<std::string>> state_cells_;  // for each output; none for a probability
};

}  // namespace problp
