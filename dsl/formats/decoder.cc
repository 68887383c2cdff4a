#include "dsl/formats/decoder.h"

#include <fmt/core.h>
#include <iconv.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

#include "dsl/formats/text.h"

namespace problp {
namespace {

using namespace std::string_view_literals;
using Chunk = std::array<char, std::size_t{1} << 16U>;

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

bool is_ascii(std::string_view bytes) {
  unsigned char all = 0;
  for (const char byte : bytes) all |= static_cast<unsigned char>(byte);
  return all < 0x80;
}

}  // namespace

class Decoder::Unpacker {
 public:
  Unpacker(const std::string& name, const Pull& pull, std::string packed)
      : name_(name), pull_(pull), packed_(std::move(packed)) {
    if (inflateInit2(&stream_, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  }
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;
  ~Unpacker() { inflateEnd(&stream_); }

  bool pull(std::string& bytes) {
    // Gzip files may be joined end to end, and padded with zeros.
    while (is_between_members_ && refill() && packed_[used_] == 0) ++used_;
    if (!refill() && is_between_members_) return false;
    Chunk chunk;
    stream_.next_in = reinterpret_cast<Bytef*>(packed_.data() + used_);
    stream_.avail_in = static_cast<uInt>(packed_.size() - used_);
    stream_.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream_.avail_out = chunk.size();
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw Error(name_ + ": the gzip data is damaged or cut short; fetch or pack the file again");
    }
    used_ = packed_.size() - stream_.avail_in;
    bytes.append(chunk.data(), chunk.size() - stream_.avail_out);
    is_between_members_ = status == Z_STREAM_END;
    if (is_between_members_) inflateReset(&stream_);
    return true;
  }

 private:
  bool refill() {
    if (used_ < packed_.size()) return true;
    packed_.clear();
    used_ = 0;
    return pull_(packed_);
  }

  const std::string& name_;
  const Pull& pull_;
  std::string packed_;
  std::size_t used_ = 0;
  z_stream stream_{};
  bool is_between_members_ = false;
};

Decoder::Decoder(std::string name, Pull pull, Warn warn)
    : name_(std::move(name)), pull_(std::move(pull)), warn_(std::move(warn)) {
  pull_(bytes_);
  if (bytes_.starts_with("\x1f\x8b")) {
    unpacker_ = std::make_unique<Unpacker>(name_, pull_, std::exchange(bytes_, {}));
  }
}

Decoder::~Decoder() = default;

void Decoder::read(std::string& text, std::size_t bytes) {
  while (!is_done_ && bytes_.size() <= bytes)
    is_done_ = !(unpacker_ ? unpacker_->pull(bytes_) : pull_(bytes_));
  if (is_first_) start();
  std::string piece = decode();
  if (piece.find('\0') != std::string::npos) throw Error(name_ + ": this is not a text file");
  while (is_first_ && piece.starts_with("\xef\xbb\xbf")) piece.erase(0, 3);
  tidy(piece, text);
  if (is_done_ && text.ends_with('\x1a')) text.pop_back();  // the DOS end-of-file mark
  is_first_ = false;
}

void Decoder::start() {
  if (bytes_.starts_with("PK\x03\x04") || bytes_.starts_with("\xd0\xcf\x11\xe0")) {
    throw Error(name_ +
                ": this is a workbook or a zip archive; save the sheet as CSV, or unpack it");
  }
  encoding_ = marked_encoding(bytes_);
}

// Without a mark it is UTF-8, until some bytes are not.
std::string Decoder::decode() {
  if (!encoding_) {
    if (is_ascii(bytes_) || bytes_.find('\0') != std::string::npos)
      return std::exchange(bytes_, {});
    if (auto text = convert("UTF-8")) return std::move(*text);
    encoding_ = declared_encoding(bytes_);
  }
  if (!encoding_) {
    encoding_ = "WINDOWS-1252";
    warn_(name_ + ": not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8");
  }
  if (auto text = convert(*encoding_)) return std::move(*text);
  throw Error(fmt::format("{}: cannot be read as {}; save it as UTF-8", name_, *encoding_));
}

// A letter that is cut in two waits for the next piece.
std::optional<std::string> Decoder::convert(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(iconv_t)> guard(converter, iconv_close);
  std::string text;
  char* in = bytes_.data();
  std::size_t in_left = bytes_.size();
  for (Chunk chunk; in_left > 0;) {
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const bool stopped =
        iconv(converter, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1);
    const int cause = stopped ? errno : E2BIG;
    text.append(chunk.data(), out);
    if (cause == EINVAL && !is_done_) break;
    if (cause != E2BIG) return std::nullopt;
  }
  bytes_.erase(0, bytes_.size() - in_left);
  return text;
}

void Decoder::tidy(const std::string& piece, std::string& text) {
  for (std::string_view rest = piece; !rest.empty();) {
    if (std::exchange(after_return_, false) && rest.starts_with('\n')) rest.remove_prefix(1);
    const std::size_t end = rest.find('\r');
    text += rest.substr(0, end);
    if (end == std::string_view::npos) return;
    text += '\n';
    after_return_ = true;
    rest.remove_prefix(end + 1);
  }
}

}  // namespace problp
