#include "backends/c/routines.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

namespace problp::c {
namespace {

// A call takes as much flash as a body of this size.
constexpr double kMostInlinedBytes = 14;

std::string about(const Operator& op) {
  if (op.operation == Operation::gate) return "b where a is not zero.";
  if (op.operation == Operation::merge) return "Whichever is not zero.";
  if (op.operation == Operation::greater) {
    return fmt::format("Whether a, with {} bits of precision, is above b, with {}.",
                       op.left.precision_bits, op.right.precision_bits);
  }
  return fmt::format("In {}, from {} and {} bits of precision to {}, rounded {}.",
                     name_of(op.result.system), op.left.precision_bits, op.right.precision_bits,
                     op.result.precision_bits,
                     op.result.rounding == Rounding::nearest ? "to nearest" : "down");
}

Operator without_ranges(Operator op) {
  for (Format* format : {&op.left, &op.right, &op.result}) {
    format->range_bits = 0;
    format->bias = 0;
  }
  return op;
}

void widen(Routine::Operand& operand, const Held& held, WideUnsigned raise) {
  operand.most = std::max(operand.most, held.most + raise);
  operand.can_be_zero = operand.can_be_zero || held.can_be_zero;
}

Term keeping_zero(const Term& value, bool can_be_zero, const Term& changed) {
  if (value.is_literal()) return value.most == 0 ? value : changed;
  return can_be_zero ? choose(is_zero(value), literal(0), changed) : changed;
}

Term raised(const Term& value, const Held& held, WideUnsigned raise) {
  const Term bounded = at_most(held.most, value);
  return raise == 0 ? bounded : keeping_zero(bounded, held.can_be_zero, bounded + literal(raise));
}

}  // namespace

SharedRoutines::SharedRoutines(const Layout& layout, std::span<const NodeId> operators)
    : routine_of(layout.circuit().size()) {
  using Key = std::tuple<Operation, int, int, int, Rounding, const LogAddTable*, bool>;
  std::map<Key, std::uint32_t> numbers;
  for (const NodeId id : operators) {
    const Operator op = layout.datapath().operator_at(id);
    const Held& left = layout[layout.circuit()[id].left()];
    const Held& right = layout[layout.circuit()[id].right()];
    const Key key{op.operation,
                  op.left.precision_bits,
                  op.right.precision_bits,
                  op.result.precision_bits,
                  op.result.rounding,
                  op.table,
                  left.can_be_zero || right.can_be_zero};
    const auto [found, is_new] = numbers.try_emplace(key, routines.size());
    if (is_new) {
      routines.push_back({without_ranges(op)});
      users.push_back(0);
    }
    routine_of[id] = found->second;
    ++users[found->second];
    Routine& routine = routines[found->second];
    const Alignment alignment = layout.alignment(id);
    widen(routine.left, left, alignment.raise_left);
    widen(routine.right, right, alignment.raise_right);
    routine.result_most = std::max(routine.result_most, layout[id].most + alignment.lower);
  }
}

Cost define_routine(Source& source, std::string_view name, const Routine& routine,
                    const Table* coefficients, bool has_one_user) {
  const Block body = routine_body(routine, coefficients);
  // Long operators take much stack, which a compiler does not reuse between inlined bodies.
  const bool is_inlined =
      body.cost().long_operators == 0 && (has_one_user || body.cost().bytes <= kMostInlinedBytes);
  return source.function(
      is_inlined ? Linkage::inlined : Linkage::shared, about(routine.op),
      fmt::format("{} {}({} a, {} b)", name_of(type_holding(routine.result_most)), name,
                  name_of(type_holding(routine.left.most)),
                  name_of(type_holding(routine.right.most))),
      body);
}

Functions::Functions(const Layout& layout, std::span<const NodeId> operators, Source& source)
    : layout_(layout), shared_(layout, operators) {
  std::map<const LogAddTable*, Table> tables;
  for (const Routine& routine : shared_.routines) {
    const LogAddTable* table = routine.op.table;
    if (table != nullptr && !tables.contains(table)) {
      tables.emplace(table,
                     define_log_add_table(source, fmt::format("term{}", tables.size()), *table));
    }
    const std::size_t number = names_.size();
    names_.push_back(source.symbol(fmt::format("{}{}", name_of(routine.op.operation), number)));
    const Cost cost =
        define_routine(source, names_.back(), routine,
                       table == nullptr ? nullptr : &tables.at(table), shared_.users[number] == 1);
    call_costs_.push_back(cost);
  }
}

Term Functions::call(Block& block, NodeId id, const Term& left, const Term& right) const {
  const Node& node = layout_.circuit()[id];
  const std::uint32_t number = shared_.routine_of[id];
  const Routine& routine = shared_.routines[number];
  const Alignment alignment = layout_.alignment(id);
  const Term a = raised(left, layout_[node.left()], alignment.raise_left);
  const Term b = raised(right, layout_[node.right()], alignment.raise_right);
  Term result =
      named(fmt::format("{}({}, {})", names_[number], passed_as(type_holding(routine.left.most), a),
                        passed_as(type_holding(routine.right.most), b)),
            routine.result_most);
  result.cost = a.cost + b.cost + call_costs_[number];
  if (alignment.lower != 0) {
    if (layout_[id].can_be_zero) result = block.let(block.fresh_name(), result);
    result = keeping_zero(result, layout_[id].can_be_zero, result - literal(alignment.lower));
  }
  return at_most(layout_[id].most, result);
}

}  // namespace problp::c
