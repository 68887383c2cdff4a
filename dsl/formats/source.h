#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "dsl/base/error.h"

namespace problp {

inline constexpr std::size_t kMostModelBytes = std::size_t{256} << 20U;
inline constexpr std::size_t kMostTableBytes = std::size_t{1024} << 20U;

// The text of one input, in UTF-8 with "\n" line ends, whatever it was saved as.
class Source {
 public:
  // The bytes may be gzipped, and in UTF-8, UTF-16, UTF-32, Windows-1252 or an encoding that an
  // XML declaration names. `most_bytes` holds after unpacking too.
  Source(std::string name, std::string bytes, const Warn& warn = ignore_warning,
         std::size_t most_bytes = kMostModelBytes);

  // "-" is standard input.
  static Source read(const std::filesystem::path& path, const Warn& warn = ignore_warning,
                     std::size_t most_bytes = kMostModelBytes);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }

  // The line on which a part of text() starts. Quick when asked in order.
  [[nodiscard]] std::size_t line_of(std::string_view part) const;
  // "name:line: message"; line 0 is the whole file.
  [[nodiscard]] std::string at(std::size_t line, const std::string& message) const;
  [[noreturn]] void fail(std::size_t line, const std::string& message) const;
  [[noreturn]] void fail(std::string_view part, const std::string& message) const;

  // The double nearest to a decimal; an Error at `line` if there is none or it would become 0.
  [[nodiscard]] double number(std::string_view word, std::size_t line) const;
  [[nodiscard]] double number(std::string_view part) const { return number(part, line_of(part)); }

 private:
  std::string name_;
  std::string text_;
  mutable std::size_t counted_bytes_ = 0;
  mutable std::size_t counted_line_ = 1;
};

}  // namespace problp
