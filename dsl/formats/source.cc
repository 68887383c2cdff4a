#include "dsl/formats/source.h"

#include <fmt/core.h>
#include <iconv.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <optional>
#include <utility>

#include "dsl/formats/text.h"

namespace problp {
namespace {

using namespace std::string_view_literals;
using Chunk = std::array<char, std::size_t{1} << 16U>;

void check_size(const std::string& name, std::size_t bytes, std::size_t most_bytes) {
  if (bytes <= most_bytes) return;
  throw Error(fmt::format("{}: the text passes the limit of {} MiB; use a smaller file", name,
                          most_bytes >> 20U));
}

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

std::string gunzip(const std::string& name, std::string packed, std::size_t most_bytes) {
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  std::string bytes;
  for (Chunk chunk;;) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = chunk.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw Error(name + ": the gzip data is damaged or cut short; fetch or pack the file again");
    }
    const std::size_t count = chunk.size() - stream.avail_out;
    check_size(name, bytes.size() + count, most_bytes);
    bytes.append(chunk.data(), count);
    if (status != Z_STREAM_END) continue;
    if (packed.find_first_not_of('\0', packed.size() - stream.avail_in) == std::string::npos) {
      return bytes;
    }
    inflateReset(&stream);  // gzip files may be joined end to end
  }
}

std::optional<std::string> to_utf8(std::string& bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(iconv_t)> guard(converter, iconv_close);
  std::string text;
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  for (Chunk chunk; in_left > 0;) {
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const std::size_t result = iconv(converter, &in, &in_left, &out, &out_left);
    if (result == static_cast<std::size_t>(-1) && errno != E2BIG) return std::nullopt;
    text.append(chunk.data(), out);
  }
  return text;
}

// From the byte-order mark, or from where the first letters have their zero bytes.
std::optional<std::string> marked_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xef\xbb\xbf")) return "UTF-8";
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  if (bytes.size() < 4 || (bytes[0] == 0) == (bytes[1] == 0)) return std::nullopt;
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

std::optional<std::string> declared_encoding(std::string_view bytes) {
  if (!lower_case(bytes.substr(0, 5)).starts_with("<?xml")) return std::nullopt;
  const std::string_view declaration = bytes.substr(0, bytes.find('>'));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return std::nullopt;
  const std::string_view rest = declaration.substr(open + 1);
  const std::string encoding = lower_case(rest.substr(0, rest.find(declaration[open])));
  if (encoding.starts_with("utf")) return std::nullopt;  // the bytes have said otherwise
  return encoding == "iso-8859-1" ? "WINDOWS-1252" : encoding;
}

std::string decode(const std::string& name, std::string bytes, const Warn& warn) {
  std::optional<std::string> encoding = marked_encoding(bytes);
  if (!encoding) {
    if (bytes.find('\0') != std::string::npos) return bytes;
    if (std::ranges::all_of(bytes, [](unsigned char byte) { return byte < 0x80; })) return bytes;
    if (auto text = to_utf8(bytes, "UTF-8")) return std::move(*text);
    encoding = declared_encoding(bytes);
  }
  if (!encoding) {
    encoding = "WINDOWS-1252";
    warn(name + ": not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8");
  }
  if (auto text = to_utf8(bytes, *encoding)) return std::move(*text);
  throw Error(fmt::format("{}: cannot be read as {}; save it as UTF-8", name, *encoding));
}

void tidy(std::string& text) {
  while (text.starts_with("\xef\xbb\xbf")) text.erase(0, 3);
  if (text.ends_with('\x1a')) text.pop_back();  // the DOS end-of-file mark
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

Source::Source(std::string name, std::string bytes, const Warn& warn, std::size_t most_bytes)
    : name_(std::move(name)) {
  check_size(name_, bytes.size(), most_bytes);
  if (is_gzip(bytes)) bytes = gunzip(name_, std::move(bytes), most_bytes);
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    fail(0, "this is a workbook or a zip archive; save the sheet as CSV, or unpack it");
  }
  text_ = decode(name_, std::move(bytes), warn);
  if (text_.find('\0') != std::string::npos) fail(0, "this is not a text file");
  tidy(text_);
}

Source Source::read(const std::filesystem::path& path, const Warn& warn, std::size_t most_bytes) {
  const bool is_stdin = path == "-";
  const std::string name = is_stdin ? "standard input" : path.string();
  const auto unreadable = [&] {
    return Error(
        fmt::format("{}: cannot be read ({}); check the path", name, std::strerror(errno)));
  };
  const std::unique_ptr<FILE, int (*)(FILE*)> opened(
      is_stdin ? nullptr : std::fopen(path.c_str(), "rb"), std::fclose);
  FILE* file = is_stdin ? stdin : opened.get();
  if (file == nullptr) throw unreadable();
  std::error_code no_size;
  if (const auto size = file_size(path, no_size); !no_size) check_size(name, size, most_bytes);

  std::string bytes;
  Chunk chunk;
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file)) {
    check_size(name, bytes.size() + count, most_bytes);
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(file) != 0) throw unreadable();
  return {name, std::move(bytes), warn, most_bytes};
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
