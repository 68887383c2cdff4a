#pragma once

#include <optional>

#include "backends/rtl/netlist.h"

namespace problp::rtl {

// Adds cells to a netlist, folding what constants decide. That is how a multiply by an indicator
// becomes a plain gate, and why a node that is never zero has no logic for zero.
class Logic {
 public:
  using Name = const char*;

  explicit Logic(Netlist& netlist) : netlist_(netlist) {}

  void set_owner(NodeId owner) { owner_ = owner; }
  [[nodiscard]] int width(Word a) const { return netlist_[a].width; }
  [[nodiscard]] std::optional<WideUnsigned> value(Word a) const;
  [[nodiscard]] bool is(Word a, WideUnsigned number) const { return value(a) == number; }

  Word constant(WideUnsigned number, int bits);
  Word constant(WideUnsigned number) { return constant(number, bit_width(number)); }
  Word input(const Input& input);
  Word result(Word a);

  // Exactly `bits` bits from bit `low` up; those outside the word, on either side, are 0.
  Word window(Word a, int low, int bits);
  Word resize(Word a, int bits) { return window(a, 0, bits); }
  Word bit(Word a, int position) { return slice(a, position, 1); }
  // The same, but with no zeros added on top.
  Word slice(Word a, int low, int bits);
  Word shift_right(Word a, int places) { return slice(a, places, width(a) - places); }
  Word shift_left(Word a, int places) { return concat(a, constant(0, places)); }
  Word concat(Word high, Word low);

  // Modulo 2^bits. Sums and products are narrower if their operands cannot fill that.
  Word add(Name name, Word a, Word b, int bits);
  Word subtract(Name name, Word a, Word b, int bits);
  Word multiply(Name name, Word a, Word b, int bits);
  // The terms and the offset, with one adder at most for all that is constant.
  Word sum(Name name, std::initializer_list<Word> terms, WideCode offset, int bits);
  Word shift_right(Name name, Word a, Word places);

  Word less(Name name, Word a, Word b);
  Word equal(Name name, Word a, WideUnsigned number);
  Word any(Name name, Word a);
  Word invert(Name name, Word a);

  // Each is steered by the one bit `on`. On single bits, gate is AND and saturate is OR.
  Word gate(Name name, Word on, Word a);
  Word saturate(Name name, Word on, Word a);
  Word flip(Name name, Word on, Word a);
  Word select(Name name, Word on, Word a, Word otherwise);

  Word table(Name name, Word index, Table table);

 private:
  Word make(Kind kind, Name name, int bits, std::initializer_list<Word> operands,
            std::size_t detail = 0);
  Word cut(Word a, int low, int bits);
  [[nodiscard]] int used_width(Word a) const;

  Netlist& netlist_;
  NodeId owner_ = kNoNode;
};

}  // namespace problp::rtl
