#include <fmt/core.h>

#include <map>

#include "dsl/formats/grammar.h"
#include "dsl/formats/readers.h"
#include "dsl/formats/stand_ins.h"

namespace problp::grammar {
namespace {

constexpr int kDeepestNesting = 256;

using Tokens = std::vector<std::string_view>;

// A node or a potential.
struct Block {
  std::size_t line = 0;
  std::vector<std::string> names;  // the node; or the child, then its parents
  std::map<std::string, Tokens> attributes = {};

  // An attribute's items, without the brackets round them.
  [[nodiscard]] std::vector<std::string> items(const std::string& attribute) const {
    std::vector<std::string> items;
    if (!attributes.contains(attribute)) return items;
    for (const std::string_view token : attributes.at(attribute)) {
      if (token != "(" && token != ")") items.push_back(name_in(token));
    }
    return items;
  }
};

// Numbered and interval nodes often have empty labels.
std::vector<std::string> states_of(const Block& node) {
  std::vector<std::string> states = node.items("states");
  if (!std::ranges::all_of(states, &std::string::empty)) return states;
  std::vector<std::string> values = node.items("state_values");
  const std::vector<std::string> subtype = node.items("subtype");
  if (subtype == std::vector<std::string>{"boolean"}) return {"false", "true"};
  if (subtype == std::vector<std::string>{"interval"} && !values.empty()) {
    for (std::size_t i = 0; i + 1 < values.size(); ++i) values[i] += " - " + values[i + 1];
    values.pop_back();
  }
  if (!values.empty()) return values;
  for (std::size_t i = 0; i < states.size(); ++i) states[i] = std::to_string(i);
  return states;
}

class HuginReader : public Listener {
 public:
  explicit HuginReader(const Reading& reading)
      : Listener(reading.source), reading_(reading), builder_(reading.builder(RowPolicy::counts)) {}

  void begin_class(std::string_view text) {
    if (std::exchange(has_class_, true)) instance(text);
  }
  void instance(std::string_view text) {
    source().fail(text,
                  "a Hugin `instance`, or a second class, cannot be read; export the model as one "
                  "flat network");
  }
  void other_node(std::string_view text) {
    const Tokens words = split_words(text);
    const auto kind = lower_case(words.front()) == "discrete" ? words[1] : words.front();
    reading_.refuse_node(source().line_of(text), lower_case(kind), words.back());
  }

  void begin_node(std::string_view name) { begin(name, "the declaration of "); }
  void begin_potential(std::string_view name) { begin(name, "the table of "); }
  void parent(std::string_view name) { block_.names.push_back(name_in(name)); }

  void attribute(std::string_view name) {
    const auto [slot, is_new] = block_.attributes.try_emplace(lower_case(name));
    if (!is_new && (slot->first == "data" || slot->first == "states")) {
      source().fail(name, in_backticks(name) + " is given twice; keep one");
    }
    value_ = &slot->second;
  }
  void token(std::string_view text) {
    depth_ += (text == "(" ? 1 : 0) - (text == ")" ? 1 : 0);
    if (depth_ > kDeepestNesting) {
      source().fail(text, fmt::format("the brackets pass the limit of {} levels", kDeepestNesting));
    }
    value_->push_back(text);
  }
  void end_attribute(std::string_view text) {
    if (depth_ != 0)
      source().fail(text, "the brackets before this point do not match; add or remove one");
  }

  void end_node(std::string_view /*text*/) {
    const VariableId id =
        builder_.at(block_.line).variable(block_.names.front(), states_of(block_));
    for (const std::string& note : block_.items(std::string(kNamesNote))) notes_[id] = note;
    block_ = {};
  }
  void end_potential(std::string_view /*text*/) {
    potentials_.push_back(std::exchange(block_, {}));
  }

  Network finish() {
    for (const Block& potential : potentials_) add_table(potential);
    return restore_names(builder_.build(), notes_, source());
  }

 private:
  void begin(std::string_view name, const std::string& part) {
    block_ = {.line = source().line_of(name), .names = {name_in(name)}};
    enter(part + name_in(name));
  }

  void add_table(const Block& potential) {
    builder_.at(potential.line);
    NetworkBuilder::Scope family;
    for (const std::string& name : potential.names) {
      family.push_back(builder_.find(name));
    }
    const Variable& child = builder_.variables()[family.front()];
    if (potential.items("data").empty()) {
      builder_.fail(potential.attributes.contains("model_data")
                        ? "the table of " + child.name +
                              " is given only as expressions; generate the table and save it again"
                        : "the table of " + child.name + " has no `data`; add its rows");
    }
    std::vector<double> entries;
    std::vector<std::size_t> row_lines;
    for (const std::string_view token : potential.attributes.at("data")) {
      const bool between_rows = entries.size() % child.states.size() == 0;
      if (token != "(" && token != ")") {
        if (between_rows) row_lines.push_back(source().line_of(token));
        entries.push_back(source().number(token));
      } else if (!between_rows) {
        source().fail(token, fmt::format("a row of {} does not have {} values, one for each state",
                                         child.name, child.states.size()));
      }
    }
    builder_.at(potential.line, std::move(row_lines))
        .table(family.front(), {family.begin() + 1, family.end()}, std::move(entries));
  }

  const Reading& reading_;
  NetworkBuilder builder_;
  std::map<VariableId, std::string> notes_;
  std::vector<Block> potentials_;
  Block block_;
  Tokens* value_ = nullptr;
  int depth_ = 0;
  bool has_class_ = false;
};

using namespace tao::pegtl;
using R = HuginReader;

// Hugin's comments start with %; aGrUM also writes //.
struct Comment : seq<sor<one<'%'>, two<'/'>>, until<eolf>> {};
struct Gap : star<sor<Space, Comment>> {};
template <typename Rule>
using Token = seq<Rule, Gap>;
template <char mark>
using Mark = Token<one<mark>>;

struct Word
    : plus<not_at<Comment>, not_at<Space>, not_one<',', ';', '{', '}', '(', ')', '|', '"', '='>> {};
struct Name : sor<StringLiteral, Word> {};
struct Open : Need<Mark<'{'>, "`{`"> {};
struct Close : Need<Mark<'}'>, "an attribute or `}`"> {};

// A lone = is no part of a value, so a missing semicolon cannot hide the next attribute.
struct Operator : sor<two<'='>, seq<one<'<', '>', '!'>, one<'='>>, one<',', '|'>> {};
struct Value : star<Token<sor<Operator, On<sor<one<'(', ')'>, Name>, &R::token>>>> {};
struct Attribute : seq<at<Token<Word>, one<'='>>, Token<On<Word, &R::attribute>>, Mark<'='>, Value,
                       Need<On<sor<Mark<';'>, at<one<'}'>>>, &R::end_attribute>, "`;`">> {};
struct Body : seq<Open, star<Attribute>, Close> {};

struct NetBlock : seq<Token<Keyword<"net">>, opt<Token<Name>>, Body> {};
struct OtherKind : sor<Keyword<"decision">, Keyword<"utility">, Keyword<"continuous">,
                       Keyword<"function">, Keyword<"temporal">> {};
struct OtherNode
    : seq<opt<Token<Keyword<"discrete">>>, Token<OtherKind>, opt<Token<Keyword<"node">>>, Name> {};
struct NodeBlock : seq<opt<Token<Keyword<"discrete">>>, Token<Keyword<"node">>,
                       Need<Token<On<Name, &R::begin_node>>, "a name">, On<Body, &R::end_node>> {};
struct PotentialBlock
    : seq<Token<Keyword<"potential">>, Need<Mark<'('>, "`(`">,
          Need<Token<On<Name, &R::begin_potential>>, "a name">,
          opt<Mark<'|'>, star<Token<On<Name, &R::parent>>, opt<Mark<','>>>>,
          Need<Mark<')'>, "`|` and the parents, then `)`">, On<Body, &R::end_potential>> {};
struct Item : On<sor<Attribute, NetBlock, NodeBlock, PotentialBlock, On<OtherNode, &R::other_node>,
                     On<Keyword<"instance">, &R::instance>>,
                 &R::leave> {};
struct ClassBlock : seq<Token<On<Keyword<"class">, &R::begin_class>>, Need<Token<Name>, "a name">,
                        Open, star<Item>, Need<Mark<'}'>, "`node`, `potential` or `}`">> {};

struct File : seq<Gap, star<sor<ClassBlock, Item>>, Need<eof, "`node` or `potential`">> {};

}  // namespace
}  // namespace problp::grammar

problp::Model problp::read_hugin(const Reading& reading) {
  grammar::HuginReader reader(reading);
  grammar::parse<grammar::File>(reading.source, reader);
  return reader.finish();
}
