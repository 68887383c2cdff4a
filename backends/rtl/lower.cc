#include <algorithm>

#include "backends/numbers/arithmetic.h"
#include "backends/numbers/by_unit.h"
#include "backends/numbers/code_range.h"
#include "backends/rtl/operators.h"

namespace problp::rtl {
namespace {

class Lowering {
 public:
  using Value = Word;

  Lowering(const Datapath& datapath, Netlist& netlist)
      : datapath_(datapath), ranges_(code_ranges(datapath)), netlist_(netlist), logic_(netlist) {
    for (const Input& input : datapath.circuit->signature().inputs) {
      netlist.inputs.push_back(logic_.input(input));
    }
    for (const Input& input : datapath.circuit->signature().inputs) {
      const Word port = netlist.inputs[input.id];
      codes_.push_back(input.raw ? bin(logic_, port, *input.raw) : port);
    }
  }

  Word leaf(NodeId id) {
    logic_.set_owner(id);
    if (const auto known = constant_value(id)) return *known;
    const Circuit& circuit = *datapath_.circuit;
    const Node& node = circuit[id];
    if (node.operation == Operation::lookup) return lookup(id, circuit.lookup(node));

    const Input& input = circuit.input(node);
    const Word code = logic_.resize(codes_[input.id], input.bits());
    const Word missing =
        input.optional ? logic_.equal("missing", code, input.missing_code()) : logic_.constant(0);
    const Word given = logic_.equal("given", code, index(Circuit::state(node)));
    return logic_.result(logic_.saturate("allowed", missing, given));
  }

  Word combine(NodeId id, Word left, Word right) {
    logic_.set_owner(id);
    if (const auto known = constant_value(id)) return *known;
    const Node& node = (*datapath_.circuit)[id];
    const Operand a = operand(node.left(), left, "a_positive");
    const Operand b = operand(node.right(), right, "b_positive");
    if (is_flag(id) && node.operation == Operation::gate) {
      return logic_.result(logic_.gate("both", a.positive, b.positive));
    }
    if (is_flag(id) && node.operation == Operation::merge) {
      return logic_.result(logic_.saturate("either", a.positive, b.positive));
    }
    if (!node.is_whole() && logic_.value(a.value) && logic_.value(b.value))
      return tabulate(id, a, b);
    constexpr std::array kOperators = {fixed_operator, float_operator, log_operator,
                                       whole_operator};
    const Operator op = datapath_.operator_at(id);
    const Word code = kOperators.at(index(op.result.system))(logic_, op, a, b);
    return finish(id, logic_.slice(code, 0, datapath_.format(id).bits()));
  }

  // The answers, which are 0 unless the status is, then the status.
  std::vector<Word> outputs() {
    logic_.set_owner(kNoNode);
    const Word bad = any_of("bad_input", inputs_out_of_range());
    const Word failed = logic_.saturate("failed", bad, any_of("guard_is_zero", guards_at_zero()));
    const Word ok = logic_.invert("ok", failed);
    std::vector<Word> words;
    for (const NodeId id : datapath_.circuit->outputs()) {
      words.push_back(logic_.gate("answer", ok, operand(id, netlist_.nodes[id], "").code));
    }
    const Word impossible =
        failed == bad ? logic_.constant(0, 1)
                      : logic_.gate("impossible", logic_.invert("good_input", bad), failed);
    words.push_back(logic_.concat(bad, impossible));
    return words;
  }

 private:
  [[nodiscard]] bool is_flag(NodeId id) const { return ranges_[id].has_one_positive_code(); }

  std::optional<Word> constant_value(NodeId id) {
    if (!ranges_[id].can_be_positive) return logic_.constant(0, 1);
    if (is_flag(id) && !ranges_[id].can_be_zero) return logic_.constant(1, 1);
    return std::nullopt;
  }

  Operand operand(NodeId id, Word word, Logic::Name name) {
    if (is_flag(id)) {
      const Word value = logic_.constant(static_cast<WideUnsigned>(ranges_[id].most));
      return {logic_.gate("code", word, value), word, value};
    }
    return {word, ranges_[id].can_be_zero ? logic_.any(name, word) : logic_.constant(1, 1), word};
  }

  Word finish(NodeId id, Word code) {
    return logic_.result(is_flag(id) ? logic_.any("positive", code) : code);
  }

  Word finish_table(NodeId id, Word index, Table table) {
    if (is_flag(id)) {
      for (Code& row : table.rows) row = row == 0 ? 0 : 1;
    }
    return finish(id, logic_.table("entry", index, std::move(table)));
  }

  Word lookup(NodeId id, const Lookup& lookup) {
    Table table{.fields = {}, .rows = datapath_.units[id].codes};
    Word codes = logic_.constant(0);
    for (const InputId input : lookup.inputs) {
      const Input& about = datapath_.circuit->signature().inputs[input];
      table.fields.push_back({about.bits(), about.code_count()});
      codes = logic_.concat(codes, logic_.resize(codes_[input], about.bits()));
    }
    return finish_table(id, codes, std::move(table));
  }

  // An operator on two flags has four results at most.
  Word tabulate(NodeId id, const Operand& a, const Operand& b) {
    const Operator op = datapath_.operator_at(id);
    if (is_flag(id) && op.operation == Operation::multiply) {
      return logic_.result(logic_.gate("both", a.positive, b.positive));
    }
    const auto code = [&](const Operand& operand, bool on) {
      return static_cast<Code>(on ? *logic_.value(operand.value) : 0);
    };
    Table table{.fields = {{2, 4}}, .rows = {}};
    for (const unsigned row : {0, 1, 2, 3}) {
      const WideCode result = apply(op, code(a, row >= 2 || logic_.is(a.positive, 1)),
                                    code(b, row % 2 == 1 || logic_.is(b.positive, 1)));
      table.rows.push_back(static_cast<Code>(result));
    }
    return finish_table(id, logic_.concat(a.positive, b.positive), std::move(table));
  }

  std::vector<Word> inputs_out_of_range() {
    std::vector<Word> flags;
    for (const Input& input : datapath_.circuit->signature().inputs) {
      const Word last = logic_.constant(input.code_count() - 1);
      flags.push_back(logic_.less("out_of_range", last, codes_[input.id]));
    }
    return flags;
  }

  std::vector<Word> guards_at_zero() {
    std::vector<Word> flags;
    for (const NodeId id : datapath_.circuit->guards()) {
      flags.push_back(logic_.invert("zero", operand(id, netlist_.nodes[id], "possible").positive));
    }
    return flags;
  }

  // A tree, so that registers can go inside it.
  Word any_of(Logic::Name name, std::vector<Word> flags) {
    constexpr std::size_t kFanIn = 8;
    std::erase_if(flags, [&](Word flag) { return logic_.is(flag, 0); });
    for (std::size_t next = 0; next + 1 < flags.size();) {
      Word group = logic_.constant(0);
      for (const std::size_t end = std::min(next + kFanIn, flags.size()); next < end; ++next) {
        group = logic_.concat(group, flags[next]);
      }
      flags.push_back(logic_.any(name, group));
    }
    return flags.empty() ? logic_.constant(0, 1) : flags.back();
  }

  const Datapath& datapath_;
  IdVector<NodeId, CodeRange> ranges_;
  Netlist& netlist_;
  Logic logic_;
  IdVector<InputId, Word> codes_;
};

IdVector<Word, bool> live_cells(const Netlist& netlist) {
  IdVector<Word, bool> live(netlist.cells.size(), false);
  for (const Word output : netlist.outputs) live[output] = true;
  for (std::size_t position = live.size(); position-- > 0;) {
    const auto word = id_at<Word>(position);
    if (netlist.is_constant(word)) live[word] = false;
    if (!live[word]) continue;
    for (const Word operand : netlist[word].operands()) live[operand] = true;
  }
  return live;
}

}  // namespace

Netlist lower(const Datapath& datapath) {
  constexpr std::size_t kUsualCellsPerNode = 48;
  Netlist netlist;
  netlist.cells.reserve(kUsualCellsPerNode * std::min<std::size_t>(datapath.units.size(), 100'000));
  ByUnit lowering{Lowering(datapath, netlist)};
  netlist.nodes = traverse(*datapath.circuit, lowering);
  netlist.outputs = lowering.backend.outputs();
  netlist.live = live_cells(netlist);
  return netlist;
}

}  // namespace problp::rtl
