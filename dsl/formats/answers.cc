#include "dsl/formats/answers.h"

#include "dsl/formats/csv.h"

namespace problp {

AnswerWriter::AnswerWriter(const Signature& signature)
    : state_cells_(signature.probability_count()) {
  std::vector<std::string> names = signature.labels;
  names.emplace_back("status");
  header_ = csv_line(names);
  for (const Subject& decision : signature.decisions) {
    std::vector<std::string>& cells = state_cells_.emplace_back();
    for (const std::string& state : decision.states) {
      check_guard(state, decision.states);
      cells.push_back(csv_cell(state));
    }
  }
}

void AnswerWriter::add_value(std::string& text, std::size_t output, Probability value,
                             Status status) const {
  const std::vector<std::string>& states = state_cells_[output];
  if (states.empty()) {
    text += value.to_string();
  } else if (status == Status::ok) {
    text += states.at(static_cast<std::size_t>(value.to_double()));
  }
  text += ',';
}

void AnswerWriter::add_code(std::string& text, std::uint64_t code) {
  text.append(std::to_string(code)) += ',';
}

void AnswerWriter::add_status(std::string& text, Status status) {
  text.append(name_of(status)) += '\n';
}

}  // namespace problp
