#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "dsl/base/error.h"

namespace problp {

// Turns bytes into UTF-8 with "\n" line ends, a piece at a time. The bytes may be gzipped, and in
// UTF-8, UTF-16, UTF-32, Windows-1252 or an encoding that an XML declaration names.
class Decoder {
 public:
  // Appends some more bytes, or returns false.
  using Pull = std::function<bool(std::string&)>;

  Decoder(std::string name, Pull pull, Warn warn);
  ~Decoder();

  // Appends the text of about this many more bytes, counted after unpacking.
  void read(std::string& text, std::size_t bytes);
  [[nodiscard]] bool is_done() const { return is_done_; }

 private:
  class Unpacker;

  void start();
  [[nodiscard]] std::string decode();
  [[nodiscard]] std::optional<std::string> convert(const std::string& encoding);
  void tidy(const std::string& piece, std::string& text);

  std::string name_;
  Pull pull_;
  Warn warn_;
  std::unique_ptr<Unpacker> unpacker_;
  std::string bytes_;  // not decoded yet
  std::optional<std::string> encoding_;
  bool is_first_ = true;
  bool is_done_ = false;
  bool after_return_ = false;
};

}  // namespace problp
