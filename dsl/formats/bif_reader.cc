#include <fmt/format.h>

#include "dsl/formats/grammar.h"
#include "dsl/formats/readers.h"
#include "dsl/formats/stand_ins.h"
#include "dsl/network/tables.h"

namespace problp::grammar {
namespace {

// Names with or without commas between them.
class NameList {
 public:
  void add(std::string_view token) {
    words_.push_back(name_in(token));
    if (std::exchange(after_comma_, false)) {
      phrases_.push_back(words_.back());
    } else {
      phrases_.back().append(" ").append(words_.back());
    }
  }
  void add_comma() { after_comma_ = true; }

  // The words; or what stands between the commas, if only that gives `count` names.
  [[nodiscard]] const std::vector<std::string>& names(std::size_t count) const {
    return phrases_.size() == count ? phrases_ : words_;
  }

 private:
  std::vector<std::string> words_;
  std::vector<std::string> phrases_;
  bool after_comma_ = true;
};

// One statement of a probability block.
struct Entry {
  enum class Kind : std::uint8_t { row, fallback, table };
  Kind kind;
  std::size_t line;
  NameList labels;
  std::vector<double> values;
};

struct Block {
  std::size_t line;
  std::vector<std::string> family;  // the child first
  std::vector<Entry> entries;
};

// Lays one block's statements out as a table.
class TableFiller {
 public:
  TableFiller(NetworkBuilder& builder, const Block& block)
      : builder_(builder.at(block.line)), block_(block), child_(builder.find(name())) {
    for (const std::string& parent : std::span(block.family).subspan(1)) {
      parents_.push_back(builder.find(parent));
    }
    NetworkBuilder::Scope scope = parents_;
    scope.push_back(child_);
    entries_.resize(builder.table_size(scope));
    row_lines_.resize(entries_.size() / width());
  }

  void fill() && {
    const Entry* fallback = nullptr;
    for (const Entry& entry : block_.entries) {
      builder_.at(entry.line);
      if (entry.kind == Entry::Kind::table) {
        fill_flat(entry);
      } else if (entry.kind == Entry::Kind::row) {
        fill_row(row_of(entry), entry.values, entry.line);
      } else if (std::exchange(fallback, &entry) != nullptr) {
        builder_.fail(name() + " has two default rows; keep one");
      }
    }
    for (std::size_t row = 0; row < row_lines_.size(); ++row) {
      if (row_lines_[row] != 0) continue;
      if (fallback == nullptr) {
        builder_.at(block_.line)
            .fail(fmt::format("{} has no row {}; add the missing row, or a default row", name(),
                              label(row)));
      }
      fill_row(row, fallback->values, fallback->line);
    }
    builder_.at(block_.line, std::move(row_lines_)).table(child_, parents_, std::move(entries_));
  }

 private:
  [[nodiscard]] const std::string& name() const { return block_.family.front(); }
  [[nodiscard]] std::size_t width() const { return builder_.variables()[child_].states.size(); }
  [[nodiscard]] std::string label(std::size_t row) const {
    return fmt::format("({})",
                       fmt::join(state_names_at(builder_.variables(), parents_, row), ", "));
  }

  [[nodiscard]] std::size_t row_of(const Entry& entry) const {
    const std::vector<std::string>& labels = entry.labels.names(parents_.size());
    if (labels.size() != parents_.size()) {
      builder_.fail(fmt::format("a row of {} names {} states and needs {}, one for each parent",
                                name(), labels.size(), parents_.size()));
    }
    std::size_t row = 0;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      row = row * builder_.variables()[parents_[i]].states.size() +
            index(builder_.state(parents_[i], labels[i]));
    }
    return row;
  }

  void fill_row(std::size_t row, const std::vector<double>& values, std::size_t line) {
    if (values.size() != width()) {
      builder_.at(line).fail(
          fmt::format("row {} of {} has {} values and needs {}, one for each state", label(row),
                      name(), values.size(), width()));
    }
    if (std::exchange(row_lines_[row], line) != 0) {
      builder_.fail(fmt::format("{} has two rows {}; keep one", name(), label(row)));
    }
    std::ranges::copy(values, &entries_[row * width()]);
  }

  // In a flat table the child changes slowest.
  void fill_flat(const Entry& entry) {
    if (entry.values.size() != entries_.size()) {
      builder_.fail(
          fmt::format("the table of {} has {} values and needs {}, one for each choice of states",
                      name(), entry.values.size(), entries_.size()));
    }
    std::vector<double> values(width());
    for (std::size_t row = 0; row < row_lines_.size(); ++row) {
      for (std::size_t i = 0; i < width(); ++i)
        values[i] = entry.values[i * row_lines_.size() + row];
      fill_row(row, values, entry.line);
    }
  }

  NetworkBuilder& builder_;
  const Block& block_;
  VariableId child_;
  NetworkBuilder::Scope parents_;
  std::vector<double> entries_;
  std::vector<std::size_t> row_lines_;  // 0 until a row is filled
};

class BifReader : public Listener {
 public:
  explicit BifReader(const Reading& reading)
      : Listener(reading.source), reading_(reading), builder_(reading.builder(RowPolicy::strict)) {}

  void name(std::string_view token) { list_.add(token); }
  void comma(std::string_view /*text*/) { list_.add_comma(); }

  void begin_variable(std::string_view token) {
    variable_ = token;
    state_count_.reset();
    enter("the declaration of " + name_in(token));
  }
  void other_type(std::string_view type) {
    reading_.refuse_node(source().line_of(type), type, name_in(variable_));
  }
  void state_count(std::string_view digits) { state_count_ = parse_integer(digits).value_or(0); }
  void end_states(std::string_view /*text*/) {
    const NameList list = std::exchange(list_, {});
    const std::vector<std::string>& states = list.names(state_count_.value_or(0));
    builder_.at(source().line_of(variable_));
    if (state_count_.value_or(states.size()) != states.size()) {
      builder_.fail(fmt::format("{} declares {} states and lists {}; make them agree",
                                name_in(variable_), *state_count_, states.size()));
    }
    builder_.variable(name_in(variable_), states);
  }

  void note(std::string_view literal) {
    notes_[builder_.find(name_in(variable_))] = name_in(literal);
  }

  void begin_block(std::string_view child) {
    blocks_.push_back({source().line_of(child), {name_in(child)}, {}});
    enter("the table of " + name_in(child));
  }
  void parent(std::string_view token) { blocks_.back().family.push_back(name_in(token)); }
  template <Entry::Kind kind>
  void begin_entry(std::string_view text) {
    blocks_.back().entries.push_back({kind, source().line_of(text), std::exchange(list_, {}), {}});
  }
  void value(std::string_view word) {
    blocks_.back().entries.back().values.push_back(source().number(word));
  }

  // Tables may come before the variables that they name.
  Network finish() {
    for (const Block& block : blocks_) TableFiller(builder_, block).fill();
    return restore_names(builder_.build(), notes_, source());
  }

 private:
  const Reading& reading_;
  NetworkBuilder builder_;
  NameList list_;
  std::string_view variable_;
  std::optional<std::size_t> state_count_;
  std::vector<Block> blocks_;
  std::map<VariableId, std::string> notes_;
};

using namespace tao::pegtl;
using R = BifReader;

struct Comment : sor<seq<two<'/'>, until<eolf>>,
                     seq<string<'/', '*'>, until<string<'*', '/'>, Need<any, "`*/`">>>> {};
struct Gap : star<sor<Space, Comment>> {};
template <typename Rule>
using Token = seq<Rule, Gap>;
template <char mark>
using Mark = Token<one<mark>>;

struct Word
    : plus<not_at<Comment>, not_at<Space>, not_one<',', ';', '{', '}', '(', ')', '|', '"'>> {};
struct Name : sor<StringLiteral, Word> {};
struct Names : star<sor<Token<On<Name, &R::name>>, On<Mark<','>, &R::comma>>> {};
struct Open : Need<Mark<'{'>, "`{`"> {};

// Some writers leave out a property's semicolon; that must not hide the statement after it.
struct NextStatement : seq<eol, star<blank>,
                           sor<one<'(', '}'>, Keyword<"property">, Keyword<"type">,
                               Keyword<"table">, Keyword<"default">>> {};
struct Property : seq<Keyword<"property">,
                      until<sor<one<';'>, at<NextStatement>>, sor<StringLiteral, any>>, Gap> {};
struct Properties : star<sor<Property, Mark<';'>>> {};

struct NetworkBlock : seq<Token<Keyword<"network">>, star<Token<Name>>, Open, Properties,
                          Need<Mark<'}'>, "`property` or `}`">> {};

struct StateCount
    : seq<Mark<'['>, Need<Token<On<plus<digit>, &R::state_count>>, "the number of states">,
          Need<Mark<']'>, "`]`">> {};
struct Type
    : seq<Token<Keyword<"type">>,
          Need<sor<Token<Keyword<"discrete">>, On<Word, &R::other_type>>, "`discrete`">,
          opt<StateCount>, Open, Names, Need<On<Mark<'}'>, &R::end_states>, "a state or `}`">> {};
struct Note : seq<Token<Keyword<"property">>, Token<Keyword<"problp_names">>, Mark<'='>,
                  Token<On<StringLiteral, &R::note>>> {};
struct VariableBlock
    : seq<Token<Keyword<"variable">>, Need<Token<On<Name, &R::begin_variable>>, "a name">, Open,
          Properties, Need<Type, "`type`">, star<sor<Note, Property, Mark<';'>>>,
          Need<Mark<'}'>, "`property` or `}`">> {};

struct Label : seq<Mark<'('>, Names, Need<Mark<')'>, "a state or `)`">> {};
struct Values
    : seq<star<sor<Token<On<Word, &R::value>>, Mark<','>>>, Need<Mark<';'>, "a number or `;`">> {};
struct Statement : seq<sor<On<Label, &R::begin_entry<Entry::Kind::row>>,
                           Token<On<Keyword<"default">, &R::begin_entry<Entry::Kind::fallback>>>,
                           Token<On<Keyword<"table">, &R::begin_entry<Entry::Kind::table>>>>,
                       Values> {};
struct Heading
    : seq<Need<Mark<'('>, "`(`">, Need<Token<On<Name, &R::begin_block>>, "a name">, opt<Mark<'|'>>,
          star<Token<On<Name, &R::parent>>, opt<Mark<','>>>, Need<Mark<')'>, "a parent or `)`">> {};
struct ProbabilityBlock
    : seq<Token<Keyword<"probability">>, Heading, Open, Properties, star<Statement, Properties>,
          Need<Mark<'}'>, "a row, `table`, `default` or `}`">> {};

struct File
    : seq<Gap, star<On<sor<NetworkBlock, VariableBlock, ProbabilityBlock, Mark<';'>>, &R::leave>>,
          Need<eof, "`variable` or `probability`">> {};

}  // namespace
}  // namespace problp::grammar

problp::Model problp::read_bif(const Reading& reading) {
  grammar::BifReader reader(reading);
  grammar::parse<grammar::File>(reading.source, reader);
  return reader.finish();
}
