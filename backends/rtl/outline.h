#pragma once

#include "backends/numbers/design.h"
#include "backends/rtl/netlist.h"

// A netlist takes kilobytes for each node, so a large design is priced and timed from an outline:
// one small netlist for each kind of node that it has.
namespace problp::rtl {

inline bool is_large(const Circuit& circuit) { return circuit.size() > 20'000; }

struct Outline {
  struct Sample {
    Netlist netlist;
    NodeId node{};  // the other cells only feed it
    int delay = 0;
    int width = 0;  // of a register on its result
  };

  explicit Outline(const Datapath& datapath);

  [[nodiscard]] const Sample& of(NodeId id) const { return samples[sample_of[id]]; }

  std::vector<Sample> samples;
  IdVector<NodeId, std::uint32_t> sample_of;
};

// Times run backwards from the outputs, with every node as late as it can be.
struct Lifetimes {
  // With no outline, each operator takes 1.
  Lifetimes(const Circuit& circuit, const Outline* outline);

  IdVector<NodeId, int> spans;  // from a node's start to its last reader's
  int longest_path = 0;
};

// A large design's latency.
int outline_latency(const Design& design);

}  // namespace problp::rtl
