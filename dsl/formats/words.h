#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "dsl/formats/source.h"

namespace problp {

// Reads a part of a source word by word, for the formats that are only counts and numbers.
// `what` says in a message what the word should have been.
class Words {
 public:
  // Skips comments from # to the end of a line.
  Words(const Source& source, std::string_view part) : source_(&source), rest_(part) {}

  [[nodiscard]] bool at_end();
  std::string_view word(std::string_view what);
  std::int64_t integer(std::string_view what, std::int64_t least, std::int64_t most);
  std::size_t count(std::string_view what, std::size_t most);
  // The words up to the next line end.
  Words next_line();
  [[nodiscard]] std::string_view rest() const { return rest_; }
  // An Error if anything is left.
  void finish();

  // Of the last word read.
  [[nodiscard]] std::size_t line() const { return source_->line_of(rest_); }
  [[noreturn]] void fail(const std::string& message) const { source_->fail(rest_, message); }

 private:
  const Source* source_;
  std::string_view rest_;
};

}  // namespace problp
