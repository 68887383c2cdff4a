#pragma once

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "backends/naming/naming.h"
#include "backends/numbers/format.h"

namespace problp::verilog {

// A wire, register or input port. The linter wants every bit read, so reads are recorded.
struct Signal {
  std::string name;
  std::vector<bool> read;
};

// Neighbouring bits of a signal, or of a constant if there is no signal.
struct Run {
  Signal* signal = nullptr;
  int low = 0;
  int width = 0;
  WideUnsigned constant = 0;
};

// Any wiring, lowest bits first.
using Bits = std::vector<Run>;

int width_of(const Bits& bits);
// Exactly `width` bits from bit `low` up, with zeros past the top.
Bits window(const Bits& bits, int low, int width);

std::string literal(WideUnsigned value, int width);
// "[7:0] ", or nothing for one bit.
std::string range(int width);
// Items with commas between them, broken into lines that are indented and start with `lead`.
std::string wrapped(std::span<const std::string> items, int indent, std::string_view lead = "");

// The text between a module's ports and its end.
class Body {
 public:
  explicit Body(Namer names = {}) : names_(std::move(names)) {}

  std::string claim(std::string_view stem, std::string_view suffix = "") {
    return names_.claim(stem, suffix);
  }
  // Starts to track a signal that the caller declares.
  Bits signal(std::string name, int width);
  // The expression for these bits, which now count as read.
  static std::string read(const Bits& bits);

  void line(std::string_view text = "");
  // A blank line, unless one is there, and a comment.
  void heading(std::string_view text);
  Bits wire(std::string_view stem, int width, std::string_view value, std::string_view note = "");

  // Ends with a wire that takes the bits that nothing reads.
  std::string finish() &&;

 private:
  Namer names_;
  std::deque<Signal> signals_;
  std::string text_;
};

}  // namespace problp::verilog
