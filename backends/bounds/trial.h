#pragma once

#include <optional>
#include <vector>

#include "backends/numbers/datapath.h"
#include "backends/numbers/design.h"

namespace problp {

// The largest error among an answer's values; infinite if its status or a zero is wrong.
double answer_error(const Answer& computed, const Answer& exact, ErrorKind kind);

// An evidence, and a design's real error on it.
struct Witness {
  double error = 0;
  Evidence evidence;
};

// The nodes that each input reaches, in order, found when first asked for.
class Cones {
 public:
  explicit Cones(const Circuit& circuit);
  const std::vector<NodeId>& of(InputId input);
  [[nodiscard]] bool is_read(InputId input) const { return !readers_[input].empty(); }

 private:
  IdVector<InputId, std::vector<NodeId>> readers_;
  IdVector<InputId, std::optional<std::vector<NodeId>>> cones_;
  // Node n's users are users_[first_user_[n]] up to the next node's first.
  std::vector<std::uint32_t> first_user_;
  std::vector<NodeId> users_;
  IdVector<NodeId, bool> seen_;
};

// The simulator and the exact backend side by side, on an evidence that changes one input at a
// time. Only what that input reaches is computed again.
class Trial {
 public:
  Trial(const Datapath& datapath, Cones& cones, ErrorKind kind, Evidence evidence);

  void set(InputId input, InputCode code);
  [[nodiscard]] const Evidence& evidence() const { return evidence_; }
  [[nodiscard]] double error() const;
  // Nodes computed so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  const Datapath& datapath_;
  Cones& cones_;
  ErrorKind kind_;
  Evidence evidence_;
  IdVector<NodeId, Code> codes_;
  IdVector<NodeId, Probability> exact_;
  std::uint64_t work_;
};

}  // namespace problp
