#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <span>

#include "backends/batch/kernels.h"
#include "backends/exact/exact_range.h"
#include "backends/numbers/datapath.h"

// A plan is constant, and threads share it. Lanes are one thread's working storage.
namespace problp::batch {

template <typename T>
using Aligned = std::vector<T, boost::alignment::aligned_allocator<T, 64>>;

// The codes are valid ones, all 0 at first.
class EvidenceLanes {
 public:
  EvidenceLanes(const FlatProgram& program, std::size_t lanes);

  [[nodiscard]] std::size_t size() const { return lanes_; }
  std::span<InputCode> codes(InputId input) { return {selector(index(input)), lanes_}; }
  [[nodiscard]] Evidence at(std::size_t lane) const;

  // Works out the lookups' rows, after all the codes or one input's have changed.
  void refresh();
  void refresh(InputId input);

  [[nodiscard]] const InputCode* selectors() const { return selectors_.data(); }

 private:
  InputCode* selector(std::size_t number) { return selectors_.data() + number * lanes_; }
  void refresh_scope(std::size_t scope);

  const FlatProgram* program_;
  std::size_t lanes_;
  Aligned<InputCode> selectors_;
  IdVector<InputId, std::vector<std::size_t>> scopes_with_;
};

// For a datapath whose codes all fit their formats, which must outlive it.
struct CodePlan {
  CodePlan(const FlatProgram& flat, const Datapath& datapath);

  // 32 bits where they hold the design, else 64.
  [[nodiscard]] bool is_narrow() const { return !narrow_pool.empty(); }

  const FlatProgram* program;
  std::vector<Recipe> recipes;
  std::vector<PoolTerm> terms;
  std::vector<Operator> plain;
  std::vector<std::uint32_t> narrow_pool;
  std::vector<std::uint64_t> wide_pool;
};

class CodeLanes {
 public:
  using Plan = CodePlan;
  using Value = Code;

  CodeLanes(const CodePlan& plan, std::size_t lanes);

  void run(const EvidenceLanes& evidence, Cone cone = nullptr);
  [[nodiscard]] Code at(NodeId id, std::size_t lane) const;
  void read(NodeId id, Code* every_lane) const;

 private:
  const CodePlan* plan_;
  std::size_t lanes_;
  Aligned<std::uint32_t> narrow_;
  Aligned<std::uint64_t> wide_;
};

// Doubles give the very bits of Real where no value can leave their normal range.
struct ExactPlan {
  ExactPlan(const FlatProgram& flat, const ExactRanges& ranges);

  [[nodiscard]] bool is_narrow() const { return !narrow_pool.empty(); }

  const FlatProgram* program;
  std::vector<double> narrow_pool;
  std::vector<Real> wide_pool;
};

class ExactLanes {
 public:
  using Plan = ExactPlan;
  using Value = Real;

  ExactLanes(const ExactPlan& plan, std::size_t lanes);

  void run(const EvidenceLanes& evidence, Cone cone = nullptr);
  [[nodiscard]] Real at(NodeId id, std::size_t lane) const;
  void read(NodeId id, Real* every_lane) const;
  // For a narrow plan.
  void read(NodeId id, double* every_lane) const;

 private:
  void run_wide(const Step& step, const InputCode* selectors);

  const ExactPlan* plan_;
  std::size_t lanes_;
  Aligned<double> narrow_;
  Aligned<Real> wide_;
};

}  // namespace problp::batch
