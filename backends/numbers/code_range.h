#pragma once

#include <span>

#include "backends/numbers/datapath.h"

namespace problp {

// The codes that a node can take on valid evidence: perhaps 0, and perhaps some in [least, most].
// Emitters need no logic for what lies outside.
struct CodeRange {
  bool can_be_zero = true;
  bool can_be_positive = false;
  WideCode least = 0;
  WideCode most = 0;

  [[nodiscard]] bool has_one_positive_code() const { return can_be_positive && least == most; }
};

CodeRange range_of(std::span<const Code> codes);

// The operands' ranges must fit their formats; the result's may not. A quotient's `most` pairs the
// largest numerator with the least denominator, so it is far too high.
CodeRange range_of(const Operator& op, const CodeRange& left, const CodeRange& right);

// For a datapath that the bounds backend has accepted. Quotients end at their formats' last code.
IdVector<NodeId, CodeRange> code_ranges(const Datapath& datapath);

}  // namespace problp
