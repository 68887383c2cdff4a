#include "backends/c/operands.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace problp::c {
namespace {

Operation kind_of(const Node& node) {
  return node.is_constant() ? Operation::constant : node.operation;
}

}  // namespace

Operands::Operands(const Layout& layout, std::span<const NodeId> order)
    : layout_(layout), numbers_(layout.circuit().size()) {
  allocate_slots(order);
  end_ = work_.count;
  for (const NodeId id : ids(numbers_)) {
    if (layout.uses(id) > 0) work_.most = std::max(work_.most, static_cast<Code>(layout[id].most));
  }
}

void Operands::define(Source& source, const std::optional<Table>& code_counts) {
  const auto constants = number_constants();
  const Code indicators_start = end_;
  const auto indicators = number(Operation::indicator);
  const Code lookups_start = end_;
  const auto lookups = number(Operation::lookup);

  Block body;
  const Term operand = named("operand", end_);
  if (lookups.empty() && indicators.empty()) body.add("(void)evidence;");
  // From the last kind down; those before `start` are left.
  double passed_over = 0;
  const auto add_kind = [&](Operation kind, Code start, const Block& reader) {
    body.when(operand >= literal(start), reader);
    instructions_.at(index(kind)) = passed_over + 2 + reader.cost().instructions;
    passed_over += 2;
  };
  if (!lookups.empty()) {
    add_kind(Operation::lookup, lookups_start,
             lookup_reader(source, lookups, operand - literal(lookups_start), code_counts));
  }
  if (!indicators.empty()) {
    add_kind(Operation::indicator, indicators_start,
             indicator_reader(source, indicators, operand - literal(indicators_start)));
  }
  if (!constants.values.empty()) {
    const Table table = source.table("constants", "The constants.", {&constants, 1});
    add_kind(Operation::constant, work_.count,
             returning(Block(), table[operand - literal(work_.count)]));
  }
  body.add("return work[operand];", Cost::of(2));
  instructions_.back() = passed_over + 2;
  name_ = source.symbol("read");
  // Were `work` constant, GCC would warn that it is passed before it is written.
  stack_bytes_ =
      source
          .function(Linkage::shared, "An operand: a slot of working storage, or else a leaf.",
                    fmt::format("{} {}({} operand, const {} *evidence, {} *work)",
                                name_of(type_holding(work_.most)), name_, name_of(operand.type),
                                stored_type(largest_input(layout_.circuit().signature())),
                                source.symbol("work_t")),
                    body)
          .callee_bytes;
}

Term Operands::read(const Term& operand) const {
  Term value =
      named(fmt::format("{}({}, evidence, work)", name_, passed_as(type_holding(end_), operand)),
            work_.most);
  value.cost = operand.cost + Cost{.instructions = 6, .bytes = 10, .callee_bytes = stack_bytes_};
  return value;
}

double Operands::instructions_to_read(NodeId id) const {
  const Node& node = layout_.circuit()[id];
  if (!node.is_leaf()) return instructions_.back();
  const double inputs = node.operation == Operation::lookup
                            ? static_cast<double>(layout_.circuit().lookup(node).inputs.size())
                            : 0;
  return instructions_.at(index(kind_of(node))) + inputs * instructions_per_input_;
}

// A result may take the slot of one of its own operands. There is always at least one slot.
void Operands::allocate_slots(std::span<const NodeId> order) {
  IdVector<NodeId, std::uint32_t> reads(numbers_.size(), 0);
  std::vector<Code> free = {0};
  work_.count = 1;
  for (const NodeId id : order) {
    for (const NodeId operand : {layout_.circuit()[id].left(), layout_.circuit()[id].right()}) {
      if (++reads[operand] == layout_.uses(operand) && !layout_.circuit()[operand].is_leaf()) {
        free.push_back(numbers_[operand]);
      }
    }
    if (free.empty()) free.push_back(work_.count++);
    numbers_[id] = free.back();
    free.pop_back();
  }
}

std::vector<NodeId> Operands::leaves(Operation kind) const {
  std::vector<NodeId> found;
  for (const NodeId id : ids(numbers_)) {
    if (kind_of(layout_.circuit()[id]) == kind && layout_.uses(id) > 0) found.push_back(id);
  }
  return found;
}

std::vector<NodeId> Operands::number(Operation kind) {
  std::vector<NodeId> found = leaves(kind);
  for (const NodeId id : found) numbers_[id] = end_++;
  return found;
}

// Constants that round to the same code share it.
Column Operands::number_constants() {
  Column constants;
  std::map<Code, Code> numbers;
  for (const NodeId id : leaves(Operation::constant)) {
    const auto [found, is_new] = numbers.try_emplace(layout_.codes(id).front(), end_);
    numbers_[id] = found->second;
    if (!is_new) continue;
    constants.values.push_back(found->first);
    ++end_;
  }
  return constants;
}

Block Operands::returning(Block block, const Term& value) const {
  block.add(fmt::format("return {};", passed_as(type_holding(work_.most), value)),
            value.cost + Cost::of(1));
  return block;
}

Term Operands::evidence(const Term& input) const {
  Term code = input_code("evidence", input.text, largest_input(layout_.circuit().signature()));
  code.cost += input.cost;
  return code;
}

Block Operands::indicator_reader(Source& source, std::span<const NodeId> indicators,
                                 const Term& row) const {
  std::array<Column, 5> columns{{{"input"}, {"state"}, {"missing"}, {"zero"}, {"one"}}};
  for (const NodeId id : indicators) {
    const Node& node = layout_.circuit()[id];
    const Input& input = layout_.circuit().input(node);
    const std::vector<Code> codes = layout_.codes(id);
    append_row(columns, {index(input.id), index(Circuit::state(node)), input.missing_code(),
                         codes[0], codes[1]});
  }
  Block reader;
  const auto cells =
      source.table("indicators", "The indicators.", columns).fetch(reader, "indicator", row);
  const Term code = reader.let("code", evidence(cells[0]));
  const Condition allows = either(equal(code, cells[1]), equal(code, cells[2]));
  return returning(std::move(reader), choose(allows, cells[4], cells[3]));
}

Block Operands::lookup_reader(Source& source, std::span<const NodeId> lookups, const Term& number,
                              const std::optional<Table>& code_counts) {
  Column entries;
  Column inputs;
  std::array<Column, 3> columns{{{"first_entry"}, {"first_input"}, {"input_count"}}};
  std::map<std::vector<InputId>, Code> first_inputs;
  for (const NodeId id : lookups) {
    const auto& selectors = layout_.circuit().lookup(layout_.circuit()[id]).inputs;
    const auto [found, is_new] = first_inputs.try_emplace(selectors, inputs.values.size());
    if (is_new) {
      for (const InputId input : selectors) inputs.values.push_back(index(input));
    }
    append_row(columns, {entries.values.size(), found->second, selectors.size()});
    std::ranges::copy(layout_.codes(id), std::back_inserter(entries.values));
  }
  Block reader;
  const auto cells = source.table("lookups", "Where each lookup's entries and inputs are.", columns)
                         .fetch(reader, "lookup", number);
  const Code last_entry = entries.values.size() - 1;
  const Term row = reader.variable("row", literal(0), last_entry);
  if (!inputs.values.empty()) {
    const Table table = source.table("inputs", "The inputs that select entries.", {&inputs, 1});
    const Term i = named("i", cells[2].most);
    Block step;
    const Term input = step.let("input", table[cells[1] + i]);
    step.assign(row, at_most(last_entry, row * (*code_counts)[input]) + evidence(input));
    reader.repeat(fmt::format("for ({} i = 0; {}; ++i)", name_of(i.type), (i < cells[2]).text),
                  step, 0);
    instructions_per_input_ = step.cost().instructions;
  }
  const Table table = source.table("entries", "The entries of all lookups.", {&entries, 1});
  return returning(std::move(reader), table[at_most(last_entry, cells[0] + row)]);
}

}  // namespace problp::c
