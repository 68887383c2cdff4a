#pragma once

#include <optional>
#include <span>
#include <vector>

#include "backends/batch/lanes.h"
#include "backends/numbers/design.h"
#include "dsl/circuit/rows.h"

namespace problp {

// An evidence, and a design's real error on it.
struct Witness {
  double error = 0;
  Evidence evidence;
};

// What the trials of all the datapaths on one circuit share.
class TrialPlan {
 public:
  TrialPlan(const Circuit& circuit, const ExactRanges& ranges);
  TrialPlan(const TrialPlan&) = delete;
  TrialPlan& operator=(const TrialPlan&) = delete;

  [[nodiscard]] const batch::FlatProgram& program() const { return program_; }
  [[nodiscard]] const batch::ExactPlan& exact() const { return exact_; }
  [[nodiscard]] const Signature& signature() const { return program_.circuit->signature(); }
  [[nodiscard]] bool is_read(InputId input) const { return !readers_[input].empty(); }
  // The steps that an input reaches, in order, found when first asked for.
  const std::vector<std::uint32_t>& cone(InputId input);
  // As many lanes as stay near the processor, up to `most`.
  [[nodiscard]] std::size_t lanes_up_to(std::size_t most) const;

 private:
  batch::FlatProgram program_;
  batch::ExactPlan exact_;
  IdVector<InputId, std::vector<std::uint32_t>> readers_;
  IdVector<InputId, std::optional<std::vector<std::uint32_t>>> cones_;
  // Step n's users are users_[first_user_[n]] up to the next step's first.
  std::vector<std::uint32_t> first_user_;
  std::vector<std::uint32_t> users_;
  std::vector<bool> seen_;
};

// The simulator and the exact backend side by side, on an evidence in each lane. When one input
// changes, only what it reaches is computed again.
class Trial {
 public:
  Trial(const TrialPlan& plan, const Datapath& datapath, const batch::CodePlan& codes,
        ErrorKind kind, std::size_t lanes);

  batch::EvidenceLanes& evidence() { return evidence_; }
  void run();
  void rerun(InputId input, const std::vector<std::uint32_t>& cone);

  // Each lane's largest; infinite if its status or a zero is wrong.
  std::span<const double> errors();
  [[nodiscard]] Real exact(NodeId id, std::size_t lane) const { return exact_.at(id, lane); }

 private:
  // The values of the codes that an output has given lately.
  struct Decoded {
    Code code = 0;
    double value = 0;
  };

  void measure_probability(std::size_t output);
  void measure_decisions();
  void find_statuses();
  void read(NodeId id);

  const Datapath& datapath_;
  ErrorKind kind_;
  bool is_narrow_;
  batch::EvidenceLanes evidence_;
  batch::CodeLanes codes_;
  batch::ExactLanes exact_;
  std::vector<std::vector<Decoded>> decoded_;
  std::size_t measured_ = 0;
  // For each lane.
  std::vector<double> errors_;
  std::vector<Code> code_column_;
  std::vector<double> exact_column_;
  std::vector<std::uint8_t> zeros_;  // bit 0: an exact guard is zero; bit 1: a computed one is
};

// A datapath's error on each of some valid evidences.
std::vector<double> measure_errors(const TrialPlan& plan, const Datapath& datapath, ErrorKind kind,
                                   const EvidenceTable& rows);

}  // namespace problp
