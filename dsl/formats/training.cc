#include "dsl/formats/training.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "dsl/base/names.h"
#include "dsl/formats/csv.h"
#include "dsl/formats/evidence.h"
#include "dsl/formats/name_matcher.h"
#include "dsl/formats/readings.h"
#include "dsl/formats/text.h"
#include "dsl/network/query.h"

namespace problp {
namespace {

// A column with more different cells than this is unlikely to be a set of states.
constexpr std::size_t kFewSpellings = 12;
// Where states have this many rows on average, one with a single row may be a slip.
constexpr std::size_t kRowsPerUsualState = 10;

// A column's cells, each different one held once.
struct RawColumn {
  struct Spelling {
    std::string text;
    std::size_t line;  // where it is first seen
    std::size_t count = 0;
  };

  std::string name;
  std::vector<Spelling> spellings = {};
  std::unordered_map<std::string, std::uint32_t> numbers = {};
  std::vector<std::optional<std::uint32_t>> cells = {};

  void add(std::string_view cell, std::size_t line) {
    if (means_missing(cell)) {
      cells.emplace_back();
      return;
    }
    const auto [entry, is_new] = numbers.emplace(unguarded(trim(cell)), spellings.size());
    if (is_new) spellings.push_back({entry->first, line});
    ++spellings[entry->second].count;
    cells.emplace_back(entry->second);
  }

  // Given the value of each spelling.
  [[nodiscard]] Column finish(std::vector<std::string> states,
                              const std::vector<double>& values) const {
    Column column{.name = name, .states = std::move(states), .values = {}};
    for (const auto& cell : cells) column.values.push_back(cell ? values[*cell] : kMissingValue);
    return column;
  }

  // Names, time stamps and serial numbers.
  [[nodiscard]] bool rarely_repeats() const {
    const auto filled = static_cast<std::size_t>(
        std::ranges::count_if(cells, &std::optional<std::uint32_t>::has_value));
    return spellings.size() > kFewSpellings && 2 * spellings.size() > filled;
  }

  static std::string_view unguarded(std::string_view cell) {
    return cell.starts_with('\'') && looks_like_formula(cell.substr(1)) ? cell.substr(1) : cell;
  }
};

class TrainingReader {
 public:
  TrainingReader(const Source& source, const ColumnChoices& choices, const Warn& warn)
      : source_(source), choices_(choices), warn_(warn) {
    const NameMatcher target(std::array{choices.target});
    CsvReader csv(
        source,
        [&](std::span<const std::string> cells) {
          return cells.size() > 1 && std::ranges::any_of(cells,
                                                         [&](const std::string& cell) {
                                                           return target.loose(cell).has_value();
                                                         })
                     ? 1
                     : 0;
        },
        warn);
    readings_.emplace(source, csv.delimiter());
    header_line_ = csv.header().line;
    for (const std::string& cell : csv.header().cells) {
      names_.emplace_back(RawColumn::unguarded(trim(cell)));
      columns_.push_back({names_.back()});
    }
    target_ = find(choices.target);
    while (const auto row = csv.next()) {
      if (row->cells == csv.header().cells)
        source.fail(row->line, "this row repeats the header; remove it");
      for (std::size_t i = 0; i < columns_.size(); ++i) columns_[i].add(row->cells[i], row->line);
    }
  }

  Dataset read() {
    enum class Use : std::uint8_t { guess, categorical, ignore };
    std::vector<Use> uses(columns_.size(), Use::guess);
    for (const std::string& name : choices_.ignore) uses[find(name)] = Use::ignore;
    for (const std::string& name : choices_.categorical) uses[find(name)] = Use::categorical;
    Dataset data = {labels(uses[target_] == Use::categorical)};
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      if (i == target_ || uses[i] == Use::ignore) continue;
      if (columns_[i].spellings.empty()) {
        if (!names_[i].empty())
          warn_(source_.at(0, "ignored " + names_[i] + ", which has no values"));
        continue;
      }
      if (auto column =
              uses[i] == Use::guess ? guess(columns_[i]) : categories(columns_[i], true)) {
        check_unique(names_[i]);
        data.push_back(std::move(*column));
      }
    }
    return data;
  }

 private:
  [[nodiscard]] std::size_t find(const std::string& name) const {
    if (const auto found = NameMatcher(names_).loose(name)) return *found;
    source_.fail(header_line_, fmt::format("no column is named {}; {}", in_backticks(name),
                                           suggest_name(name, names_)));
  }

  void check_unique(const std::string& name) const {
    if (std::ranges::count(names_, name) == 1) return;
    source_.fail(header_line_, fmt::format("two columns are named {}; rename one", name));
  }

  [[nodiscard]] Column labels(bool as_written) const {
    const RawColumn& raw = columns_[target_];
    check_unique(raw.name);
    if (raw.spellings.empty())
      source_.fail(
          0, fmt::format("no row has a value for {}, so there is nothing to learn", raw.name));
    if (raw.rarely_repeats() && !as_written) {
      source_.fail(0, fmt::format("the target {} has {} different values in {} rows; group them "
                                  "into classes, or pass --categorical",
                                  raw.name, raw.spellings.size(), raw.cells.size()));
    }
    return categories(raw, as_written);
  }

  std::optional<Column> guess(const RawColumn& raw) {
    if (raw.name.empty()) {
      warn_(source_.at(header_line_, "ignored a column with no name"));
      return std::nullopt;
    }
    const RawColumn::Spelling* word = nullptr;
    std::size_t numbers = 0;
    std::size_t words = 0;
    for (const RawColumn::Spelling& spelling : raw.spellings) {
      // Evidence refuses a dash: there a row of units would pass for a question.
      if (means_no_reading(spelling.text) || spelling.text == "-") continue;
      const bool is_number = ReadingParser::is_number(spelling.text);
      (is_number ? numbers : words) += spelling.count;
      if (!is_number && word == nullptr) word = &spelling;
    }
    if (numbers > 0 && words == 0) return readings(raw);
    if (numbers > words) {
      const std::string fault =
          source_.at(word->line, fmt::format("{} holds mostly numbers, but {} is not one", raw.name,
                                             in_backticks(word->text)));
      if (raw.spellings.size() > kFewSpellings)
        throw Error(fault + "; write a number or ?, or pass --categorical");
      warn_(fault + ", so its cells are taken as states");
    } else if (raw.rarely_repeats()) {
      warn_(source_.at(0, fmt::format("ignored {}, whose cells (such as {}) are not numbers and "
                                      "rarely repeat; --categorical keeps it",
                                      raw.name, in_backticks(raw.spellings.front().text))));
      return std::nullopt;
    }
    return categories(raw, false);
  }

  Column readings(const RawColumn& raw) {
    std::vector<double> values;
    values.reserve(raw.spellings.size());
    for (const RawColumn::Spelling& spelling : raw.spellings) {
      values.push_back(readings_->parse(spelling.text, spelling.line).value_or(kMissingValue));
    }
    return raw.finish({}, values);
  }

  void warn_if_alone(const RawColumn& raw, const RawColumn::Spelling& spelling) const {
    if (spelling.count > 1 || raw.cells.size() < kRowsPerUsualState * raw.spellings.size()) return;
    warn_(source_.at(
        spelling.line,
        fmt::format("{} is {} in this row only, which makes a state of it; check the spelling",
                    raw.name, in_backticks(spelling.text))));
  }

  // The states are in order, numbers first, so that the order of the rows does not matter.
  [[nodiscard]] Column categories(const RawColumn& raw, bool as_written) const {
    using Key = std::pair<double, std::string>;
    std::map<Key, std::vector<std::size_t>> groups;
    for (std::size_t i = 0; i < raw.spellings.size(); ++i) {
      const std::string& text = raw.spellings[i].text;
      const auto number = parse_number(text);
      const std::string form = number ? "" : loose_form(text);
      groups[{number.value_or(HUGE_VAL), as_written ? text : form}].push_back(i);
    }
    std::vector<std::string> states;
    std::vector<double> values(raw.spellings.size());
    for (const auto& [key, group] : groups) {
      const std::size_t usual =
          std::ranges::max(group, {}, [&](std::size_t i) { return raw.spellings[i].count; });
      for (const std::size_t i : group) {
        values[i] = static_cast<double>(states.size());
        if (i == usual) continue;
        warn_(source_.at(raw.spellings[i].line,
                         fmt::format("in {}, {} is taken for {}; --categorical keeps them apart",
                                     raw.name, in_backticks(raw.spellings[i].text),
                                     in_backticks(raw.spellings[usual].text))));
      }
      if (group.size() == 1 && !as_written) warn_if_alone(raw, raw.spellings[usual]);
      states.push_back(raw.spellings[usual].text);
    }
    return raw.finish(std::move(states), values);
  }

  const Source& source_;
  const ColumnChoices& choices_;
  const Warn& warn_;
  std::optional<ReadingParser> readings_;
  std::size_t header_line_ = 0;
  std::vector<std::string> names_;
  std::vector<RawColumn> columns_;
  std::size_t target_ = 0;
};

}  // namespace

Dataset read_training_data(const Source& source, const ColumnChoices& choices, const Warn& warn) {
  return TrainingReader(source, choices, warn).read();
}

Dataset read_training_data(const Source& source, const Network& network, const Warn& warn) {
  const Signature signature = resolve(network, {}).signature;
  const std::vector<Evidence> rows = read_evidence(source, signature, warn);
  if (rows.empty()) source.fail(0, "the file has no rows, so there is nothing to learn");
  Dataset data;
  for (const Input& input : signature.inputs) {
    Column& column = data.emplace_back(Column{input.name, input.states, {}});
    for (const Evidence& row : rows) {
      column.values.push_back(row[input.id] == input.missing_code() ? kMissingValue
                                                                    : row[input.id]);
    }
  }
  return data;
}

}  // namespace problp
