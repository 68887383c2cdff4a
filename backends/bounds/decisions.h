#pragma once

#include <functional>

#include "backends/bounds/analytic.h"

// A decision's error is how far it falls short.
//
//   a chosen state   the largest posterior, less the chosen state's
//   `confident`      0 if it is right, else the distance from that posterior to the threshold
//   an explanation   the true maximum, less the explanation's exact probability
//
// A relative error is that over the largest posterior, the smaller of posterior and threshold, and
// the maximum.
namespace problp {

// Every node's code and exact value on one evidence, whose status is ok.
struct Outcome {
  std::function<Code(NodeId)> code;
  std::function<Real(NodeId)> exact;
};

// The largest, on an evidence where some decision is not the exact one.
double decision_error(const Datapath& datapath, const Outcome& outcome, ErrorKind kind);

// On every evidence, for a classifier's outputs for one target.
double contest_bound(const Circuit& circuit, std::size_t contest, const CircuitFacts& facts,
                     const RatioErrors& ratios, ErrorKind kind);

// The least that x / y can be is 2^-gap, if x was computed as no less than y and their errors in
// log2 differ by at most `gap`. This is 1 - 2^-gap.
double relative_shortfall(double gap);

}  // namespace problp
