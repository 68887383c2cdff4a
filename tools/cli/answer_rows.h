#pragma once

#include <functional>
#include <string>

#include "dsl/base/parallel.h"
#include "dsl/formats/answers.h"
#include "dsl/formats/evidence.h"
#include "tools/cli/command.h"

namespace problp::cli {

// The loop of `infer` and `simulate`: reads some rows, answers them and prints them, to the end.
class RowLoop {
 public:
  // Reads the first rows, so that most bad files are refused before any long work.
  RowLoop(const Arguments& arguments, const Signature& signature,
          std::span<const Variable> variables);

  // `add_line` appends the line for one of the rows that `answer` was last given. Several threads
  // call it at once.
  void run(const Crew& crew, const std::function<void(const EvidenceTable&)>& answer,
           const std::function<void(std::string&, std::size_t row)>& add_line);

  [[nodiscard]] const AnswerWriter& writer() const { return writer_; }

 private:
  AnswerWriter writer_;
  EvidenceStream stream_;
  EvidenceTable rows_;
};

}  // namespace problp::cli
