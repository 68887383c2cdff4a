#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "dsl/formats/importer.h"
#include "dsl/formats/literal_map.h"
#include "dsl/formats/readers.h"
#include "dsl/formats/text.h"
#include "dsl/formats/words.h"

// ACE's arithmetic circuits and the d-DNNFs of c2d and dsharp have one syntax.
namespace problp {
namespace {

namespace fs = std::filesystem;
using Term = Importer::Term;

struct NnfFile {
  std::size_t node_count = 0;
  std::size_t boolean_count = 0;
  std::vector<Words> nodes;
  bool is_arithmetic = false;  // written with l, * and +
};

NnfFile split_file(const Source& source) {
  NnfFile file;
  bool has_header = false;
  for (Words text(source, source.text()); !text.at_end();) {
    const Words line = text.next_line();
    Words words = line;
    const std::string_view kind = words.word("a node");
    if (kind.starts_with('c')) continue;
    if (std::exchange(has_header, true)) {
      file.nodes.push_back(line);
      file.is_arithmetic |= kind == "*" || kind == "+";
      continue;
    }
    if (lower_case(kind) != "nnf")
      words.fail("expected the header `nnf NODES EDGES VARIABLES`, but found " +
                 in_backticks(kind));
    file.node_count = words.count("the number of nodes", kMostImportedNodes);
    words.word("the number of edges");
    file.boolean_count = words.count("the number of variables", kMostBooleanVariables);
  }
  if (file.nodes.empty() || file.nodes.size() != file.node_count) {
    source.fail(
        0,
        fmt::format("the header promises {} nodes and the file has {}; it may have been cut short",
                    file.node_count, file.nodes.size()));
  }
  return file;
}

class NnfReader {
 public:
  enum class Kind : std::uint8_t { arithmetic, logical };

  NnfReader(const Source& source, LiteralMap map, std::size_t boolean_count, Kind kind)
      : map_(std::move(map)),
        boolean_count_(std::max(boolean_count, map_.boolean_count)),
        kind_(kind),
        importer_(source,
                  map_.variables.empty() ? boolean_variables(boolean_count_) : map_.variables) {}

  ImportedCircuit read(const std::vector<Words>& lines) && {
    for (Words line : lines) {
      importer_.at(line.line());
      nodes_.push_back(node(line));
      line.finish();
    }
    const bool is_logical = kind_ == Kind::logical;
    const Term root =
        is_logical ? importer_.complete(nodes_.back(), boolean_count_, filler()) : nodes_.back();
    ImportedCircuit circuit = std::move(importer_).finish(root);
    circuit.deterministic = is_logical && only_decisions_ && map_.variables.empty();
    return circuit;
  }

 private:
  Term node(Words& line) {
    const std::string kind = lower_case(line.word("a node"));
    if (kind == "l") return checked_literal(line);
    if (kind == "a" || kind == "*") return importer_.product(children(line));
    if (kind != "o" && kind != "+")
      line.fail("expected a node (L, A, O, l, * or +), but found " + in_backticks(kind));
    const bool is_decision =
        kind == "o" && line.count("a decision variable", kMostBooleanVariables) != 0;
    const std::vector<Term> terms = children(line);
    only_decisions_ &= is_decision || terms.size() < 2;
    return importer_.sum(terms, filler());
  }

  std::vector<Term> children(Words& line) const {
    std::vector<Term> terms;
    for (std::size_t left = line.count("the number of children", kMostImportedNodes); left > 0;
         --left) {
      const std::size_t child = line.count("a child", kMostImportedNodes);
      if (child >= nodes_.size())
        line.fail(fmt::format("node {} is used before it is defined", child));
      terms.push_back(nodes_[child]);
    }
    return terms;
  }

  Term checked_literal(Words& line) {
    const auto largest = static_cast<std::int64_t>(boolean_count_);
    const std::int64_t number = line.integer("a literal", -largest, largest);
    if (number == 0) line.fail("literals are numbered from 1, not 0");
    if (kind_ == Kind::arithmetic && !map_.variables.empty() && !map_.literals.contains(number)) {
      line.fail(fmt::format(
          "the .lmap has no literal {}; use the one that was compiled with this circuit", number));
    }
    return literal(number);
  }

  Term literal(std::int64_t number) {
    const auto boolean = static_cast<std::size_t>(std::abs(number));
    const auto found = map_.literals.find(number);
    auto [weight, indicator] = found == map_.literals.end() ? LiteralMap::Meaning() : found->second;
    if (map_.variables.empty())
      indicator = {id_at<VariableId>(boolean - 1), State{number > 0 ? 1U : 0U}};
    const Term term = indicator ? importer_.indicator(indicator->first, indicator->second, weight)
                                : importer_.constant(weight);
    return kind_ == Kind::logical ? importer_.about(term, boolean) : term;
  }

  Importer::Filler filler() {
    return [this](std::size_t boolean) {
      const auto [either, is_new] = fillers_.try_emplace(boolean);
      const auto number = static_cast<std::int64_t>(boolean);
      if (is_new) either->second = importer_.sum(std::array{literal(-number), literal(number)}, {});
      return either->second;
    };
  }

  LiteralMap map_;
  std::size_t boolean_count_;
  Kind kind_;
  Importer importer_;
  std::vector<Term> nodes_;
  std::unordered_map<std::size_t, Term> fillers_;
  bool only_decisions_ = true;
};

// For a circuit NAME.net.ac or NAME.ac, the file NAME.net + suffix or NAME + suffix, gzipped or
// not.
std::optional<fs::path> find_beside(fs::path circuit, const std::string& suffix) {
  if (circuit.extension() == ".gz") circuit.replace_extension();
  const std::string stem = circuit.replace_extension().string();
  for (const std::string& base : {stem, circuit.replace_extension().string()}) {
    for (const char* packing : {"", ".gz"}) {
      std::error_code unreadable;
      if (fs::path path = base + suffix + packing; is_regular_file(path, unreadable)) return path;
    }
    if (!stem.ends_with(".net")) break;
  }
  return std::nullopt;
}

// Gives the map the network's variables, which have an order and named states.
void adopt_variables(LiteralMap& map, const Variables& variables, const std::string& mismatch) {
  std::unordered_map<std::string, VariableId> by_name;
  for (const VariableId id : ids(variables)) by_name.emplace(variables[id].name, id);
  IdVector<VariableId, VariableId> renumbered;
  for (const Variable& variable : map.variables) {
    const auto found = by_name.find(variable.name);
    if (found == by_name.end() ||
        variables[found->second].states.size() != variable.states.size()) {
      throw Error(fmt::format("{} (see {})", mismatch, variable.name));
    }
    renumbered.push_back(found->second);
  }
  if (renumbered.size() != variables.size()) throw Error(mismatch);
  for (auto& [literal, meaning] : map.literals) {
    if (meaning.indicator) meaning.indicator->first = renumbered[meaning.indicator->first];
  }
  map.variables = variables;
}

Model read_circuit(const Reading& reading, const NnfFile& file, const fs::path& weights,
                   NnfReader::Kind kind) {
  LiteralMap map = read_literal_map(Source::read(weights, reading.warn));
  std::optional<std::vector<VariableId>> leaves;
  std::optional<std::vector<VariableId>> roots;
  if (const auto path = find_beside(reading.source.name(), ".net");
      path && !map.variables.empty()) {
    const Model network = read_hugin({Source::read(*path), {.normalize = true}, ignore_warning});
    adopt_variables(
        map, network.variables(),
        fmt::format("{}: its variables are not those of {}; compile it again, or move it away",
                    path->string(), weights.string()));
    leaves = network.leaves();
    roots = network.roots();
  }
  ImportedCircuit circuit =
      NnfReader(reading.source, std::move(map), file.boolean_count, kind).read(file.nodes);
  circuit.leaves = std::move(leaves);
  circuit.roots = std::move(roots);
  return circuit;
}

}  // namespace

Model read_ace(const Reading& reading) {
  std::optional<std::filesystem::path> weights = reading.options.weights;
  if (!weights) weights = find_beside(reading.source.name(), ".lmap");
  if (!weights) {
    reading.source.fail(
        0, "the circuit's .lmap is not beside it; put it there, or name it with --weights");
  }
  return read_circuit(reading, split_file(reading.source), *weights, NnfReader::Kind::arithmetic);
}

Model read_nnf(const Reading& reading) {
  const NnfFile file = split_file(reading.source);
  if (file.is_arithmetic) return read_ace(reading);
  if (reading.options.weights) {
    return read_circuit(reading, file, *reading.options.weights, NnfReader::Kind::logical);
  }
  reading.warn(reading.source.at(
      0, "every literal weighs 1, so answers count models; give weights with --weights"));
  return NnfReader(reading.source, {}, file.boolean_count, NnfReader::Kind::logical)
      .read(file.nodes);
}

}  // namespace problp
