// The straight form: a statement for each operation.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "backends/c/binning.h"
#include "backends/c/program.h"
#include "backends/c/routines.h"
#include "backends/naming/naming.h"

namespace problp::c {
namespace {

// A sum of fewer lookups is not worth a register from the start of the function.
constexpr std::size_t kLeastAccumulated = 4;

std::string name_of_value(NodeId id) { return fmt::format("v{}", index(id)); }

// A load reaches the first 32 bytes by itself.
Cost far_input_cost(InputId input) { return Cost::of(index(input) < 32 ? 0 : 1); }

// Only a few accumulators fit the low registers, which most instructions need.
Cost crowding_cost(std::size_t accumulators) {
  const auto count = static_cast<double>(accumulators);
  return Cost::of(std::clamp(count - 3, 0.0, 2.0) + 3 * std::max(count - 6, 0.0));
}

// The lookups that the same inputs select: the columns of one table.
struct Group {
  std::vector<InputId> inputs;
  std::vector<NodeId> lookups = {};
  Table table = {};
};

// A tree of exact products in the log system, as one integer sum.
struct Sum {
  std::vector<NodeId> factors;
  std::optional<Term> accumulator = {};  // holds the factors that are lookups
  WideUnsigned zero_mark = 0;  // above any sum of them: the accumulator restarts here at a zero
};

class StraightWriter {
 public:
  StraightWriter(const Datapath& datapath, Source& source)
      : layout_(datapath, Biases::natural), source_(source), values_(circuit().size()) {}

  Cost write() {
    define_tables();
    std::vector<NodeId> order = layout_.order();
    gather_sums(order);
    std::vector<NodeId> calls = order;
    std::erase_if(calls, [&](NodeId id) { return sums_.contains(id); });
    const Functions functions(layout_, calls, source_);
    define_failure(source_, circuit().signature());

    bin_inputs(circuit().signature(), body_);
    check_inputs();
    accumulate();
    body_.add("");
    for (const NodeId id : order) {
      const Term result = sums_.contains(id) ? total(id) : call(functions, id);
      values_[id] = body_.let(name_of_value(id), result);
      body_.charge(register_traffic(id));
    }
    finish();
    return source_.function(Linkage::external, "",
                            infer_declaration(source_, input_parameter(circuit().signature())),
                            body_);
  }

 private:
  [[nodiscard]] const Circuit& circuit() const { return layout_.circuit(); }
  [[nodiscard]] int precision(NodeId id) const {
    return layout_.datapath().format(id).precision_bits;
  }
  [[nodiscard]] bool is_lookup(NodeId id) const {
    return circuit()[id].operation == Operation::lookup;
  }

  // A value with several uses tends to be stored, and loaded for each.
  [[nodiscard]] Cost register_traffic(NodeId id) const {
    const double uses = layout_.uses(id);
    return Cost::of((uses > 1 ? 1 + uses : 1) * register_count(values_[id].type));
  }

  void define_tables() {
    std::map<std::vector<InputId>, std::size_t> numbers;
    for (const NodeId id : ids(circuit().nodes())) {
      if (!is_lookup(id) || layout_.uses(id) == 0) continue;
      const std::vector<InputId>& inputs = circuit().lookup(circuit()[id]).inputs;
      const auto [found, is_new] = numbers.try_emplace(inputs, groups_.size());
      if (is_new) groups_.push_back({inputs});
      groups_[found->second].lookups.push_back(id);
      group_of_[id] = found->second;
    }
    for (std::size_t number = 0; number < groups_.size(); ++number) {
      Group& group = groups_[number];
      std::vector<Column> columns;
      columns.reserve(group.lookups.size());
      for (const NodeId id : group.lookups)
        columns.push_back({name_of_value(id), layout_.codes(id)});
      std::string names;
      for (const InputId input : group.inputs) {
        names += (names.empty() ? "" : ", ") + circuit().signature().inputs[input].name;
      }
      group.table =
          source_.table(fmt::format("table{}", number),
                        fmt::format("A row for each code of {}.", comment_safe(names)), columns);
    }
  }

  // Leaves in `order` only the root of each sum.
  void gather_sums(std::vector<NodeId>& order) {
    for (const NodeId id : order) {
      if (!layout_.is_sum(id)) continue;
      Sum sum;
      for (const NodeId operand : {circuit()[id].left(), circuit()[id].right()}) {
        auto inner = layout_.uses(operand) == 1 ? sums_.extract(operand) : Sums::node_type();
        std::vector<NodeId> factors =
            inner ? std::move(inner.mapped().factors) : std::vector{operand};
        if (factors.size() > sum.factors.size()) std::swap(factors, sum.factors);
        sum.factors.insert(sum.factors.end(), factors.begin(), factors.end());
      }
      sums_.emplace(id, std::move(sum));
    }
    std::erase_if(order, [&](NodeId id) { return layout_.is_sum(id) && !sums_.contains(id); });
  }

  void check_inputs() {
    const Signature& signature = circuit().signature();
    if (signature.inputs.empty()) return body_.add("(void)evidence;");
    body_.add("/* Volatile, or the compiler would keep every code on the stack until its use. */");
    body_.add(fmt::format("const volatile {} *const codes = evidence;",
                          stored_type(largest_input(signature))));
    const Code most = largest_input(signature);
    Condition is_bad;
    for (const Input& input : signature.inputs) {
      const Term code = input_code("codes", std::to_string(index(input.id)), most);
      is_bad = either(std::move(is_bad), code >= literal(input.code_count()));
      body_.charge(far_input_cost(input.id));
    }
    fail_if(body_, source_, is_bad, "bad_input");
  }

  // Adds each row into all the long sums before it fetches the next, so that they stay in
  // registers.
  void accumulate() {
    std::vector<std::vector<std::pair<NodeId, NodeId>>> additions(groups_.size());
    for (auto& [root, sum] : sums_) {
      std::vector<NodeId> lookups = sum.factors;
      std::erase_if(lookups, [&](NodeId id) { return !is_lookup(id); });
      if (lookups.size() < kLeastAccumulated) continue;
      WideUnsigned most = 0;
      for (const NodeId id : lookups) {
        most += layout_[id].most << (precision(root) - precision(id));
        additions[group_of_.at(id)].emplace_back(root, id);
      }
      if (std::ranges::any_of(lookups, [&](NodeId id) { return layout_[id].can_be_zero; })) {
        sum.zero_mark = most + 1;
      }
      sum.accumulator =
          body_.variable(fmt::format("sum{}", index(root)), literal(0), most + sum.zero_mark);
    }
    for (const auto& row : additions) {
      for (const auto& [root, lookup] : row) add_to_accumulator(root, lookup);
      body_.charge(crowding_cost(row.size()));
    }
  }

  void add_to_accumulator(NodeId root, NodeId lookup) {
    const Term& sum = *sums_.at(root).accumulator;
    const Term entry = value(lookup);
    const Term addend = entry << (precision(root) - precision(lookup));
    const Term grown = at_most(sum.most - addend.most, sum) + addend;
    const Condition is_absent = layout_[lookup].can_be_zero ? is_zero(entry) : Condition{};
    body_.assign(sum, choose(is_absent, literal(sums_.at(root).zero_mark), grown));
    // The rare branch is laid out of line, with a jump back.
    if (layout_[lookup].can_be_zero) body_.charge({.bytes = 4});
  }

  Term total(NodeId root) {
    const Sum& sum = sums_.at(root);
    Term variables = sum.accumulator.value_or(literal(0));
    WideCode constant = WideCode{layout_[root].bias} * (WideCode{1} << precision(root));
    Condition has_zero = sum.zero_mark == 0 ? Condition{} : variables >= literal(sum.zero_mark);
    for (const NodeId id : sum.factors) {
      constant -= WideCode{layout_[id].bias} * (WideCode{1} << precision(root));
      if (sum.accumulator && is_lookup(id)) continue;
      const Term factor = operand(id);
      const Term addend = factor << (precision(root) - precision(id));
      if (layout_[id].can_be_zero) has_zero = either(std::move(has_zero), is_zero(factor));
      if (addend.is_literal()) {
        constant += static_cast<WideCode>(addend.most);
      } else {
        variables = shallow(variables) + addend;
      }
    }
    const Term result = constant >= 0 ? variables + literal(static_cast<WideUnsigned>(constant))
                                      : variables - literal(static_cast<WideUnsigned>(-constant));
    return at_most(layout_[root].most, choose(has_zero, literal(0), result));
  }

  // Names a long expression, since compilers limit how deeply one may nest.
  Term shallow(const Term& term) {
    constexpr std::size_t kLongestExpression = 60;
    return term.text.size() > kLongestExpression ? body_.let(body_.fresh_name(), term) : term;
  }

  Term call(const Functions& functions, NodeId id) {
    const Term left = operand(circuit()[id].left());
    return functions.call(body_, id, left, operand(circuit()[id].right()));
  }

  // The compiler may read a leaf early, or keep it for its next use.
  Term operand(NodeId id) {
    Term term = value(id);
    if (circuit()[id].is_leaf()) {
      term.cost.stack_bytes += 4.0 * register_count(term.type) / layout_.uses(id);
    }
    return term;
  }

  // A leaf is read where it is used.
  Term value(NodeId id) {
    const Node& node = circuit()[id];
    if (node.is_constant()) return literal(layout_.codes(id).front());
    if (!values_[id].text.empty()) return values_[id];
    if (node.operation == Operation::lookup) {
      fetch_row(group_of_.at(id));
    } else {
      values_[id] = body_.let(name_of_value(id), indicator(id));
    }
    return values_[id];
  }

  Term evidence(const Input& input) {
    body_.charge(far_input_cost(input.id));
    return input_code("evidence", std::to_string(index(input.id)), input.code_count() - 1);
  }

  Term indicator(NodeId id) {
    const Input& input = circuit().input(circuit()[id]);
    const Term code = evidence(input);
    const Condition allows =
        either(equal(code, literal(index(Circuit::state(circuit()[id])))),
               input.optional ? equal(code, literal(input.missing_code())) : Condition{});
    const std::vector<Code> codes = layout_.codes(id);
    return choose(allows, literal(codes[1]), literal(codes[0]));
  }

  void fetch_row(std::size_t number) {
    const Group& group = groups_[number];
    Term row = literal(0);
    for (const InputId id : group.inputs) {
      const Input& input = circuit().signature().inputs[id];
      row = row * literal(input.code_count()) + evidence(input);
    }
    const auto cells = group.table.fetch(body_, fmt::format("row{}", number), row);
    for (std::size_t column = 0; column < cells.size(); ++column) {
      values_[group.lookups[column]] = cells[column];
    }
  }

  void finish() {
    Condition is_impossible;
    for (const NodeId guard : layout_.guards()) {
      is_impossible = either(std::move(is_impossible), is_zero(value(guard)));
    }
    std::vector<Term> outputs;
    for (const NodeId id : circuit().outputs()) outputs.push_back(operand(id));
    body_.add("");
    fail_if(body_, source_, is_impossible, "impossible");
    for (std::size_t i = 0; i < outputs.size(); ++i) {
      store_output(body_, source_, std::to_string(i), outputs[i]);
    }
    body_.add(fmt::format("return {};", source_.macro("ok")), Cost::of(1));
  }

  using Sums = std::map<NodeId, Sum>;

  Layout layout_;
  Source& source_;
  Block body_;
  IdVector<NodeId, Term> values_;
  std::vector<Group> groups_;
  std::map<NodeId, std::size_t> group_of_;
  Sums sums_;
};

}  // namespace

Program straight_program(const Datapath& datapath, std::string_view name) {
  Program program{Source(name)};
  program.call = StraightWriter(datapath, program.source).write();
  return program;
}

}  // namespace problp::c
