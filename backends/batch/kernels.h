#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "backends/batch/flat_program.h"
#include "backends/batch/recipe.h"
#include "backends/numbers/log_add_table.h"

// The inner loops, compiled for every instruction set and chosen at run time. Counts of lanes are
// multiples of kLaneMultiple, and slots and selectors are aligned to 64 bytes.
namespace problp::batch {

// A log add's coefficients in the pool, the highest power first, each with a last row of zeros.
struct PoolTerm {
  LogAddTable::Layout layout;
  PoolTable first;
  // Where a line's two fit 32 bits, the start of one more column: c[0] << slope_bits | c[1].
  std::optional<std::uint32_t> packed;
  int slope_bits = 0;
  int lane_bits = 0;
};

template <typename T>
struct Machine {
  const FlatProgram* program;
  const T* pool;
  const InputCode* selectors;
  T* slots;
  std::size_t lanes;
  // For codes.
  const Recipe* recipes = nullptr;  // one for each step
  const PoolTerm* terms = nullptr;
  const Operator* plain = nullptr;
};

// The steps to run, by number; null for all.
using Cone = const std::vector<std::uint32_t>*;

void run_steps(const Machine<std::uint32_t>& machine, Cone cone);
void run_steps(const Machine<std::uint64_t>& machine, Cone cone);
void run_steps(const Machine<double>& machine, Cone cone);

// Copies codes, with 0 for those out of range. Returns whether there was none.
bool admit(const InputCode* from, InputCode code_count, InputCode* to, std::size_t lanes);
// rows = rows * code_count + codes
void extend_rows(InputCode* rows, InputCode code_count, const InputCode* codes, std::size_t lanes);
void widen(const std::uint32_t* from, std::uint64_t* to, std::size_t lanes);

// The instruction sets that this machine runs, the best first.
std::vector<std::string> vector_targets();
// Makes one of them the one in use; "" is the best. Not while other threads are at work.
void use_vector_target(const std::string& name);

}  // namespace problp::batch
