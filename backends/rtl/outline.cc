#include "backends/rtl/outline.h"

#include <algorithm>
#include <limits>
#include <map>

#include "backends/numbers/code_range.h"
#include "backends/rtl/schedule.h"
#include "backends/rtl/timing.h"
#include "dsl/circuit/builder.h"

namespace problp::rtl {
namespace {

// Few codes with the same range, in which every bit that can vary does.
std::vector<Code> stand_in_codes(const CodeRange& range) {
  std::vector<Code> codes;
  if (range.can_be_zero) codes.push_back(0);
  if (!range.can_be_positive) return codes;
  const auto least = static_cast<Code>(range.least);
  const auto most = static_cast<Code>(range.most);
  codes.push_back(least);
  if (least == most) return codes;
  const int low_bits = bit_width(least ^ most) - 1;
  const Code middle = most >> low_bits << low_bits;
  for (const Code code : {middle - 1, middle, most}) codes.push_back(code);
  return codes;
}

// A leaf is a table on one input, and so is each operand of an operator.
Datapath alone(const Datapath& datapath, const IdVector<NodeId, CodeRange>& ranges, NodeId id) {
  const Node& node = (*datapath.circuit)[id];
  IdVector<NodeId, Unit> units;
  for (const NodeId operand : {node.left(), node.right()}) {
    if (!node.is_leaf())
      units.push_back({datapath.format(operand), stand_in_codes(ranges[operand]), nullptr});
  }
  units.push_back(datapath.units[id]);
  Signature signature;
  signature.labels = {""};
  for (const Unit& unit : units) {
    if (unit.codes.empty()) continue;
    signature.inputs.push_back({.id = id_at<InputId>(signature.inputs.size()),
                                .name = "",
                                .states = std::vector<std::string>(unit.codes.size())});
  }
  CircuitBuilder builder(signature, CircuitBuilder::Mode::verbatim);
  NodeId last{};
  for (const Input& input : signature.inputs)
    last = builder.lookup({{input.id}, std::vector<Probability>(input.states.size())});
  if (!node.is_leaf()) last = builder.apply(node.operation, NodeId{0}, NodeId{1});
  return {std::make_shared<const Circuit>(std::move(builder).finish({last})), std::move(units)};
}

Outline::Sample sample_from(const Datapath& datapath) {
  Outline::Sample sample{lower(datapath), datapath.circuit->outputs().front()};
  const Netlist& netlist = sample.netlist;
  IdVector<Word, int> arrivals = cell_delays(netlist);
  for (const Word word : ids(arrivals)) {
    int start = 0;
    for (const Word operand : netlist[word].operands()) start = std::max(start, arrivals[operand]);
    arrivals[word] = netlist[word].owner == sample.node ? start + arrivals[word] : 0;
  }
  const Word result = netlist.nodes[sample.node];
  sample.delay = arrivals[result];
  sample.width = netlist.is_live(result) ? register_widths(netlist)[result] : 0;
  return sample;
}

}  // namespace

Outline::Outline(const Datapath& datapath) {
  const Circuit& circuit = *datapath.circuit;
  const auto ranges = code_ranges(datapath);
  const auto shape_of = [&](NodeId id) {
    const CodeRange& range = ranges[id];
    const int varies = range.least < range.most ? 2 : range.can_be_positive ? 1 : 0;
    return ((datapath.format(id).bits() * 64 + datapath.format(id).precision_bits) * 3 + varies) *
               2 +
           (range.can_be_zero ? 1 : 0);
  };
  std::map<std::array<int, 5>, std::uint32_t> numbers;
  sample_of.reserve(circuit.size());
  for (const NodeId id : ids(ranges)) {
    const Node& node = circuit[id];
    const bool is_leaf = node.is_leaf();
    const std::array key = {
        static_cast<int>(node.operation), shape_of(id),
        is_leaf ? static_cast<int>(datapath.units[id].codes.size()) : shape_of(node.left()),
        is_leaf ? 0 : shape_of(node.right()), static_cast<int>(datapath.format(id).rounding)};
    const auto [found, is_new] = numbers.try_emplace(key, samples.size());
    if (is_new) samples.push_back(sample_from(alone(datapath, ranges, id)));
    sample_of.push_back(found->second);
  }
}

Lifetimes::Lifetimes(const Circuit& circuit, const Outline* outline) : spans(circuit.size(), 0) {
  IdVector<NodeId, int> last_read(circuit.size(), std::numeric_limits<int>::max());
  for (const auto* roots : {&circuit.outputs(), &circuit.guards()}) {
    for (const NodeId root : *roots) last_read[root] = 0;
  }
  // A node's span holds the time when it must be ready, until its turn.
  for (std::size_t position = circuit.size(); position-- > 0;) {
    const auto id = id_at<NodeId>(position);
    const Node& node = circuit[id];
    const int start = spans[id] + (outline != nullptr ? outline->of(id).delay
                                   : node.is_leaf()   ? 0
                                                      : 1);
    longest_path = std::max(longest_path, start);
    spans[id] = std::max(start - last_read[id], 0);
    if (node.is_leaf()) continue;
    for (const NodeId operand : {node.left(), node.right()}) {
      spans[operand] = std::max(spans[operand], start);
      last_read[operand] = std::min(last_read[operand], start);
    }
  }
}

int outline_latency(const Design& design) {
  if (design.stages()) return *design.stages();
  if (design.method() == Method::paper)
    return std::max(Lifetimes(design.circuit(), nullptr).longest_path, 1);
  const Outline outline(design.datapath());
  return std::min(Lifetimes(design.circuit(), &outline).longest_path / kDefaultStageDelay + 1,
                  kMostStages);
}

}  // namespace problp::rtl
