#include "dsl/formats/evidence.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "dsl/base/names.h"
#include "dsl/formats/csv.h"
#include "dsl/formats/name_matcher.h"
#include "dsl/formats/readings.h"
#include "dsl/formats/text.h"

namespace problp {
namespace {

// The inputs come first.
std::vector<std::string> known_names(const Signature& signature, std::span<const Variable> others) {
  std::vector<std::string> names;
  for (const Input& input : signature.inputs) names.push_back(input.name);
  for (const Subject& target : signature.targets) names.push_back(target.name);
  for (const Variable& variable : others) names.push_back(variable.name);
  return names;
}

}  // namespace

class EvidenceReader {
 public:
  EvidenceReader(const Source& source, const Signature& signature, const Warn& warn,
                 std::span<const Variable> others, CsvReader::Refill refill = nullptr)
      : source_(source),
        warn_(warn),
        inputs_(signature.inputs),
        names_(known_names(signature, others)),
        known_(names_),
        csv_(
            source, [this](std::span<const std::string> cells) { return count_known(cells); }, warn,
            std::move(refill)),
        columns_(inputs_.size()),
        rows_at_a_time_(std::clamp<std::size_t>(
            (1U << 20U) / (inputs_.size() + signature.labels.size()), 64, 16384)) {
    for (const Input& input : inputs_) states_.emplace_back(input.states);
    const std::vector<std::string> ignored = assign_columns();
    check_header();
    if (ignored.empty()) return;
    warn(source.at(0, fmt::format("ignored the columns that are not inputs of this query: {}",
                                  fmt::join(ignored, ", "))));
  }

  void read(EvidenceTable& table, std::size_t most_rows) {
    table.columns.resize(inputs_.size());
    for (auto& column : table.columns) column.clear();
    for (table.rows = 0; table.rows < most_rows; ++table.rows) {
      const CsvRow* row = csv_.next();
      if (row == nullptr) return;
      for (const Input& input : inputs_) {
        table.columns[input.id].push_back(columns_[input.id] ? code_in(*row, input)
                                                             : input.missing_code());
      }
    }
  }

  // Few enough that a table of them, or of their answers, stays small.
  [[nodiscard]] std::size_t rows_at_a_time() const { return rows_at_a_time_; }

 private:
  [[nodiscard]] std::span<const std::string> input_names() const {
    return std::span(names_).first(inputs_.size());
  }

  [[nodiscard]] std::size_t count_known(std::span<const std::string> cells) const {
    return static_cast<std::size_t>(std::ranges::count_if(
        cells, [&](const std::string& cell) { return known_.loose(cell).has_value(); }));
  }

  // Returns the names of the other columns. An exact name outranks a loose one.
  std::vector<std::string> assign_columns() {
    const std::vector<std::string>& header = csv_.header().cells;
    std::vector<bool> is_named(names_.size());
    for (const std::string& cell : header) {
      if (const auto found = known_.exact(cell)) is_named[*found] = true;
    }
    std::vector<std::string> ignored;
    for (std::size_t column = 0; column < header.size(); ++column) {
      const auto found = known_.loose(header[column]);
      if (!found || *found >= inputs_.size() ||
          (is_named[*found] && !known_.exact(header[column]))) {
        if (!trim(header[column]).empty()) ignored.push_back(in_backticks(header[column]));
      } else if (std::exchange(columns_[id_at<InputId>(*found)], column)) {
        source_.fail(csv_.header().line,
                     fmt::format("two columns are named {}; keep one", names_[*found]));
      }
    }
    return ignored;
  }

  void check_header() const {
    const auto& [line, header] = csv_.header();
    if (count_known(header) == 0 && !inputs_.empty()) {
      source_.fail(line, fmt::format("the header names no variable of the model; for {}, {}",
                                     in_backticks(header.front()),
                                     suggest_name(header.front(), input_names())));
    }
    for (const Input& input : inputs_) {
      if (input.optional || columns_[input.id]) continue;
      source_.fail(
          line,
          fmt::format("no column is named {}, which is observed; add one, or make it optional",
                      input.name));
    }
    // Where states are named like variables, a row of data can pass for a header.
    const auto could_be_data = [&](const std::string& cell) {
      return means_missing(cell) || std::ranges::any_of(states_, [&](const NameMatcher& states) {
               return states.exact(cell).has_value();
             });
    };
    if (csv_.has_title() && std::ranges::all_of(header, could_be_data)) {
      source_.fail(line,
                   "this could be the header or a row of states; put the header on the first line");
    }
  }

  std::optional<std::size_t> state_in(const std::string& cell, std::size_t line,
                                      const Input& input) {
    const NameMatcher& states = states_[input.id];
    if (const auto state = states.exact(cell)) return state;
    if (means_missing(cell)) return std::nullopt;
    if (const auto state = states.loose(cell)) return state;
    const auto reading = readings_.parse(cell, line);
    if (!reading) return std::nullopt;
    const auto state = states.by_value(*reading);
    if (!state && states.is_numeric()) {
      source_.fail(
          line,
          fmt::format(
              "no one state of {} holds the reading {}; correct it, or widen the model's intervals",
              input.name, trim(cell)));
    }
    if (state && input.raw) compare_with_sensor(input, *reading, *state, line);
    return state;
  }

  // A reading is binned as it is written, but a device is given an integer.
  void compare_with_sensor(const Input& input, double reading, std::size_t state,
                           std::size_t line) {
    const Binning& raw = *input.raw;
    const double integer = std::round((reading - raw.offset) / raw.scale);
    if (has_warned_of_sensor_) return;
    if (integer >= static_cast<double>(raw.least()) && integer <= static_cast<double>(raw.most())) {
      const auto after = std::ranges::upper_bound(raw.runs, static_cast<std::int64_t>(integer), {},
                                                  &Binning::Run::first);
      if (std::prev(after)->code == state) return;
    }
    has_warned_of_sensor_ = true;
    warn_(source_.at(line, fmt::format("the reading {} of {} is binned as written, but its "
                                       "sensor's nearest integer, {}, is out of "
                                       "range or in another bin, so the device may answer "
                                       "differently; later such readings pass in silence",
                                       reading, input.name, integer)));
  }

  InputCode code_in(const CsvRow& row, const Input& input) {
    const std::string& cell = row.cells[*columns_[input.id]];
    if (const auto state = state_in(cell, row.line, input)) return static_cast<InputCode>(*state);
    if (!means_missing(cell) && !(means_no_reading(cell) && states_[input.id].is_numeric())) {
      source_.fail(row.line, fmt::format("{} has no state {}; {}{}", input.name, in_backticks(cell),
                                         suggest_name(cell, input.states),
                                         input.optional ? ", and ? means missing" : ""));
    }
    if (!input.optional) {
      source_.fail(
          row.line,
          fmt::format("{} is observed but has no value here; give one, or make it optional",
                      input.name));
    }
    return input.missing_code();
  }

  const Source& source_;
  Warn warn_;
  bool has_warned_of_sensor_ = false;
  const IdVector<InputId, Input>& inputs_;
  std::vector<std::string> names_;
  NameMatcher known_;
  CsvReader csv_;
  ReadingParser readings_{source_, csv_.delimiter()};
  IdVector<InputId, std::optional<std::size_t>> columns_;
  IdVector<InputId, NameMatcher> states_;
  std::size_t rows_at_a_time_;
};

namespace {

std::string missing_mark(const Input& input) {
  for (const char* mark : {"?", "NA"}) {
    if (std::ranges::find(input.states, mark) == input.states.end()) return mark;
  }
  return "";
}

}  // namespace

EvidenceStream::EvidenceStream(const std::filesystem::path& path, const Signature& signature,
                               const Warn& warn, std::span<const Variable> other_variables)
    : source_(Source::stream(path, warn)),
      reader_(std::make_unique<EvidenceReader>(
          source_, signature, warn, other_variables,
          [this](std::string_view& rest) { return source_.read_more(rest); })) {}

EvidenceStream::~EvidenceStream() = default;

bool EvidenceStream::read(EvidenceTable& table) {
  reader_->read(table, reader_->rows_at_a_time());
  return table.rows > 0;
}

std::vector<Evidence> read_evidence(const Source& source, const Signature& signature,
                                    const Warn& warn, std::span<const Variable> other_variables) {
  EvidenceTable table;
  EvidenceReader(source, signature, warn, other_variables).read(table, SIZE_MAX);
  std::vector<Evidence> rows;
  rows.reserve(table.rows);
  for (std::size_t row = 0; row < table.rows; ++row) rows.push_back(table.row(row));
  return rows;
}

std::vector<Evidence> read_evidence(const std::filesystem::path& path, const Signature& signature,
                                    const Warn& warn, std::span<const Variable> other_variables) {
  return read_evidence(Source::read(path, warn, kMostTableBytes), signature, warn, other_variables);
}

std::string evidence_header(const Signature& signature) {
  std::vector<std::string> names;
  for (const Input& input : signature.inputs) names.push_back(input.name);
  for (const std::string& name : names) check_guard(name, names);
  return csv_line(names);
}

std::string evidence_line(const Signature& signature, const Evidence& evidence) {
  std::vector<std::string> cells;
  for (const Input& input : signature.inputs) {
    const InputCode code = evidence[input.id];
    cells.push_back(code == input.missing_code() ? missing_mark(input) : input.states[code]);
    check_guard(cells.back(), input.states);
  }
  return csv_line(cells);
}

}  // namespace problp
