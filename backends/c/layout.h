#pragma once

#include <cstdint>
#include <vector>

#include "backends/numbers/datapath.h"

// How the C holds each node's value, and in what order it computes them. A whole change of bias
// changes no value and no rounding, so between the leaves and the outputs the C picks its own.
namespace problp::c {

struct Held {
  std::int64_t bias = 0;  // never below the bias of the node's format
  WideUnsigned most = 0;  // the largest code at that bias
  bool can_be_zero = false;
};

enum class Biases : std::uint8_t {
  natural,  // what each operator gives with no constant added: the fewest instructions
  common,   // one for the leaves and one for the operators: the fewest kinds of operation
};

// An operator on codes of no stated bias: the operands are raised, and then the result is lowered,
// by these many codes. Zero stays zero.
struct Alignment {
  WideUnsigned raise_left = 0;
  WideUnsigned raise_right = 0;
  WideUnsigned lower = 0;
};

class Layout {
 public:
  Layout(const Datapath& datapath, Biases biases);

  [[nodiscard]] const Datapath& datapath() const { return datapath_; }
  [[nodiscard]] const Circuit& circuit() const { return *datapath_.circuit; }
  [[nodiscard]] const Held& operator[](NodeId id) const { return held_[id]; }
  [[nodiscard]] Alignment alignment(NodeId id) const;
  // A leaf's codes at the bias that it is held in.
  [[nodiscard]] std::vector<Code> codes(NodeId id) const;

  // The guards that can be zero.
  [[nodiscard]] const std::vector<NodeId>& guards() const { return guards_; }
  // How many operands, outputs and such guards a node is. One with no use is not computed.
  [[nodiscard]] std::uint32_t uses(NodeId id) const { return uses_[id]; }
  // The operators to compute. One with a single use comes just before its user, so that few values
  // are live at once.
  [[nodiscard]] std::vector<NodeId> order() const;

  // Whether this is a product in the log system that rounds nothing: a plain integer sum.
  [[nodiscard]] bool is_sum(NodeId id) const;

 private:
  void count_uses();
  void hold_naturally(const IdVector<NodeId, bool>& is_output);
  void hold_in_common(const IdVector<NodeId, bool>& is_output, bool leaves);
  [[nodiscard]] Held rebiased(NodeId id, std::int64_t bias) const;
  [[nodiscard]] std::int64_t natural_bias(NodeId id) const;
  [[nodiscard]] WideUnsigned in_codes(NodeId id, std::int64_t bias) const;

  const Datapath& datapath_;
  IdVector<NodeId, Held> held_;
  IdVector<NodeId, std::uint32_t> uses_;
  std::vector<NodeId> guards_;
};

}  // namespace problp::c
