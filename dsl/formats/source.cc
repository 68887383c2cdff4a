#include "dsl/formats/source.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <utility>

#include "dsl/formats/decoder.h"
#include "dsl/formats/text.h"

namespace problp {
namespace {

constexpr std::size_t kPieceBytes = std::size_t{1} << 18U;
constexpr std::size_t kMostRowBytes = std::size_t{64} << 20U;

void check_size(const std::string& name, std::size_t bytes, std::size_t most_bytes) {
  if (bytes <= most_bytes) return;
  throw Error(fmt::format("{}: the text passes the limit of {} MiB; use a smaller file", name,
                          most_bytes >> 20U));
}

Error unreadable(const std::string& name) {
  return Error{fmt::format("{}: cannot be read ({}); check the path", name, std::strerror(errno))};
}

}  // namespace

// An open file, and how far it has been read.
struct Source::File {
  File(const std::filesystem::path& path, const std::string& name, const Warn& warn)
      : opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), std::fclose),
        file(path == "-" ? stdin : opened.get()) {
    if (file == nullptr) throw unreadable(name);
    std::error_code no_size;
    if (const auto bytes = file_size(path, no_size); !no_size) size = bytes;
    const auto pull = [this, name](std::string& bytes) {
      std::array<char, std::size_t{1} << 16U> chunk;
      const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file);
      if (std::ferror(file) != 0) throw unreadable(name);
      bytes.append(chunk.data(), count);
      taken += count;
      return count > 0;
    };
    decoder.emplace(name, pull, warn);
  }

  std::unique_ptr<FILE, int (*)(FILE*)> opened;
  FILE* file;
  std::size_t size = 0;  // where that is known
  std::size_t taken = 0;
  std::optional<Decoder> decoder;
};

Source::Source(std::string name, std::string bytes, const Warn& warn, std::size_t most_bytes)
    : name_(std::move(name)) {
  const auto pull = [&](std::string& taken) {
    taken += bytes;
    return !std::exchange(bytes, {}).empty();
  };
  Decoder decoder(name_, pull, warn);
  read_whole(decoder, most_bytes);
}

Source::Source(const std::filesystem::path& path, const Warn& warn)
    : name_(path == "-" ? "standard input" : path.string()),
      file_(std::make_shared<File>(path, name_, warn)) {}

Source Source::read(const std::filesystem::path& path, const Warn& warn, std::size_t most_bytes) {
  Source source(path, warn);
  check_size(source.name_, source.file_->size, most_bytes);
  source.read_whole(*source.file_->decoder, most_bytes);
  source.file_.reset();
  return source;
}

Source Source::stream(const std::filesystem::path& path, const Warn& warn) {
  Source source(path, warn);
  source.file_->decoder->read(source.text_, kPieceBytes);
  return source;
}

void Source::read_whole(Decoder& decoder, std::size_t most_bytes) {
  decoder.read(text_, most_bytes);
  if (!decoder.is_done()) check_size(name_, most_bytes + 1, most_bytes);
}

bool Source::read_more(std::string_view& rest) {
  if (!file_ || file_->decoder->is_done()) return false;
  if (rest.size() > kMostRowBytes) {
    fail(rest,
         fmt::format("this row passes the limit of {} MiB; look for a quote that is not closed",
                     kMostRowBytes >> 20U));
  }
  counted_line_ = line_of(rest);
  counted_bytes_ = 0;
  text_.erase(0, text_.size() - rest.size());
  // Doubling keeps a long row from being read again and again.
  file_->decoder->read(text_, std::max(kPieceBytes, text_.size()));
  rest = text_;
  return true;
}

double Source::share_read() const {
  if (!file_ || file_->size == 0) return 0;
  return static_cast<double>(file_->taken) / static_cast<double>(file_->size);
}

std::size_t Source::line_of(std::string_view part) const {
  const auto offset = static_cast<std::size_t>(part.data() - text_.data());
  assert(offset <= text_.size());
  const auto [low, high] = std::minmax(offset, counted_bytes_);
  const auto ends = static_cast<std::size_t>(std::count(&text_[low], &text_[high], '\n'));
  counted_line_ = offset > counted_bytes_ ? counted_line_ + ends : counted_line_ - ends;
  counted_bytes_ = offset;
  return counted_line_;
}

std::string Source::at(std::size_t line, const std::string& message) const {
  return line == 0 ? name_ + ": " + message : fmt::format("{}:{}: {}", name_, line, message);
}

void Source::fail(std::size_t line, const std::string& message) const {
  throw Error(at(line, message));
}

void Source::fail(std::string_view part, const std::string& message) const {
  fail(line_of(part), message);
}

double Source::number(std::string_view word, std::size_t line) const {
  if (const auto value = parse_number(word)) return *value;
  fail(line, in_backticks(word) +
                 " is not a number that a double can hold; write a decimal with a " +
                 "point, either 0 or from 2.3e-308 to 1.7e308");
}

}  // namespace problp
