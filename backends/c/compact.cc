// The compact form: a table of operations, a loop over it, and working storage reused by liveness.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "backends/c/binning.h"
#include "backends/c/operands.h"
#include "backends/c/program.h"
#include "backends/c/routines.h"

namespace problp::c {
namespace {

class CompactWriter {
 public:
  CompactWriter(const Datapath& datapath, Source& source)
      : layout_(datapath, Biases::common), source_(source) {}

  [[nodiscard]] WorkingStorage work() const { return operands_.work(); }

  Cost write() {
    const Signature& signature = layout_.circuit().signature();
    define_failure(source_, signature);
    bin_inputs(signature, body_);
    const std::optional<Table> code_counts = check_inputs(signature);
    operands_.define(source_, code_counts);
    if (!order_.empty()) run_operations();
    read_each("guards", "The evidence is impossible where one of these is zero.", layout_.guards(),
              [&](Block& step, const Term& guard) {
                fail_if(step, source_, is_zero(guard), "impossible");
              });
    read_each("outputs", "The outputs.", layout_.circuit().outputs(),
              [&](Block& step, const Term& output) { store_output(step, source_, "i", output); });
    body_.add(fmt::format("return {};", source_.macro("ok")), Cost::of(1));
    const Cost call = source_.function(
        Linkage::external, "", infer_with_declaration(source_, input_parameter(signature)), body_);

    Block wrapper;
    wrapper.add(fmt::format("{} work[{}];", source_.symbol("work_t"), source_.macro("work_count")),
                {.stack_bytes = static_cast<double>(work().count) * stored_bytes(work().most)});
    wrapper.add(fmt::format("return {}(evidence, result, work);", source_.symbol("infer_with")),
                call);
    return source_.function(Linkage::external, "", infer_declaration(source_), wrapper);
  }

 private:
  static Term counter(std::size_t count) { return named("i", count); }

  void for_each(std::size_t count, const Block& step) {
    body_.repeat(fmt::format("for ({} i = 0; {}; ++i)", name_of(counter(count).type),
                             (counter(count) < literal(count)).text),
                 step, static_cast<double>(count));
  }

  std::optional<Table> check_inputs(const Signature& signature) {
    if (signature.inputs.empty()) return {};
    Column counts;
    for (const Input& input : signature.inputs) counts.values.push_back(input.code_count());
    Table table = source_.table("code_counts", "How many codes each input has.", {&counts, 1});
    Block step;
    fail_if(step, source_,
            input_code("evidence", "i", largest_input(signature)) >=
                table[counter(signature.inputs.size())],
            "bad_input");
    for_each(signature.inputs.size(), step);
    return table;
  }

  // Operations whose C is the same are of one kind.
  void run_operations() {
    const Functions functions(layout_, order_, source_);
    const Term a = named("a", work().most);
    const Term b = named("b", work().most);
    const Term value = named("value", work().most);
    std::array<Column, 4> columns{{{"kind"}, {"result"}, {"left"}, {"right"}}};
    std::map<std::string, Code> kinds;
    Block cases;
    for (const NodeId id : order_) {
      const Node& node = layout_.circuit()[id];
      Block action;
      action.assign(value, functions.call(action, id, a, b));
      const auto [kind, is_new] = kinds.try_emplace(action.text(), kinds.size());
      if (is_new) {
        constexpr double kJumpBytes = 6;
        Cost once = action.cost() + Cost{.bytes = kJumpBytes};
        once.instructions = 0;
        cases.add(fmt::format("case {}: {{\n{}}} break;", kind->second, action.text()), once);
      }
      append_row(columns,
                 {kind->second, operands_[id], operands_[node.left()], operands_[node.right()]});
      body_.charge({.instructions = action.cost().instructions +
                                    operands_.instructions_to_read(node.left()) +
                                    operands_.instructions_to_read(node.right())});
    }

    Block step;
    const auto cells = source_.table("operations", "The operations, in order.", columns)
                           .fetch(step, "operation", counter(order_.size()));
    step.let(a.text, operands_.read(cells[2]));
    step.let(b.text, operands_.read(cells[3]));
    step.variable(value.text, literal(0), value.most);
    step.add(fmt::format("switch ({}) {{\n{}  default: break;\n}}", cells[0].text, cases.text()),
             cases.cost() + Cost::of(8));
    step.add(fmt::format("work[{}] = ({})value;", cells[1].text, source_.symbol("work_t")),
             Cost::of(3));
    for_each(order_.size(), step);
  }

  template <typename Use>
  void read_each(std::string_view suffix, std::string_view comment, std::span<const NodeId> nodes,
                 Use use) {
    if (nodes.empty()) return;
    Column numbers;
    for (const NodeId id : nodes) {
      numbers.values.push_back(operands_[id]);
      body_.charge({.instructions = operands_.instructions_to_read(id)});
    }
    Block step;
    use(step, operands_.read(source_.table(suffix, comment, {&numbers, 1})[counter(nodes.size())]));
    for_each(nodes.size(), step);
  }

  Layout layout_;
  Source& source_;
  std::vector<NodeId> order_ = layout_.order();
  Operands operands_{layout_, order_};
  Block body_;
};

}  // namespace

Program compact_program(const Datapath& datapath, std::string_view name) {
  Program program{Source(name)};
  CompactWriter writer(datapath, program.source);
  program.call = writer.write();
  program.work = writer.work();
  return program;
}

}  // namespace problp::c
