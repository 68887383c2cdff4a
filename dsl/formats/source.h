#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "dsl/base/error.h"

namespace problp {

inline constexpr std::size_t kMostModelBytes = std::size_t{256} << 20U;
inline constexpr std::size_t kMostTableBytes = std::size_t{1024} << 20U;

class Decoder;

// The text of one input, in UTF-8 with "\n" line ends, whatever it was saved as.
class Source {
 public:
  // Decoder says what the bytes may be. `most_bytes` holds after unpacking.
  Source(std::string name, std::string bytes, const Warn& warn = ignore_warning,
         std::size_t most_bytes = kMostModelBytes);

  // "-" is standard input.
  static Source read(const std::filesystem::path& path, const Warn& warn = ignore_warning,
                     std::size_t most_bytes = kMostModelBytes);

  // For a file of any length: text() is only its first piece.
  static Source stream(const std::filesystem::path& path, const Warn& warn = ignore_warning);
  // Drops the text before `rest`, which is the end of text(), and makes `rest` longer. Returns
  // false, with nothing changed, at the end of the file.
  bool read_more(std::string_view& rest);
  // 0 where the file's size is not known.
  [[nodiscard]] double share_read() const;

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
  struct File;

  Source(const std::filesystem::path& path, const Warn& warn);
  void read_whole(Decoder& decoder, std::size_t most_bytes);

  std::string name_;
  std::shared_ptr<File> file_;
  std::string text_;
  mutable std::size_t counted_bytes_ = 0;
  mutable std::size_t counted_line_ = 1;
};

}  // namespace problp
