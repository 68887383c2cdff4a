#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>

#include "backends/c/layout.h"
#include "backends/c/program.h"

namespace problp::c {

// In the compact form an operand is a number: first come the slots of working storage, then the
// constants, the indicators and the lookups. Leaves are read at each use, so they take no storage.
class Operands {
 public:
  Operands(const Layout& layout, std::span<const NodeId> order);

  // Numbers the leaves, and defines their tables and the function that reads any operand.
  // `code_counts` has each input's, if there are inputs.
  void define(Source& source, const std::optional<Table>& code_counts);

  [[nodiscard]] Code operator[](NodeId id) const { return numbers_[id]; }
  [[nodiscard]] WorkingStorage work() const { return work_; }

  // A call of that function, and what is spent inside it.
  [[nodiscard]] Term read(const Term& operand) const;
  [[nodiscard]] double instructions_to_read(NodeId id) const;

 private:
  void allocate_slots(std::span<const NodeId> order);
  [[nodiscard]] std::vector<NodeId> leaves(Operation kind) const;
  std::vector<NodeId> number(Operation kind);
  Column number_constants();

  [[nodiscard]] Block returning(Block block, const Term& value) const;
  [[nodiscard]] Term evidence(const Term& input) const;
  Block indicator_reader(Source& source, std::span<const NodeId> indicators, const Term& row) const;
  Block lookup_reader(Source& source, std::span<const NodeId> lookups, const Term& number,
                      const std::optional<Table>& code_counts);

  const Layout& layout_;
  IdVector<NodeId, Code> numbers_;
  WorkingStorage work_;
  Code end_ = 0;
  std::string name_;
  std::array<double, 4> instructions_{};  // for each kind of leaf, then for a slot
  double instructions_per_input_ = 0;
  double stack_bytes_ = 0;
};

}  // namespace problp::c
