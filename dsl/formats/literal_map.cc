#include "dsl/formats/literal_map.h"

#include <fmt/core.h>

#include "dsl/formats/importer.h"
#include "dsl/formats/text.h"
#include "dsl/formats/words.h"
#include "dsl/network/builder.h"
#include "dsl/network/limits.h"

namespace problp {
namespace {

using Fields = std::vector<std::string_view>;

class MapReader {
 public:
  explicit MapReader(const Source& source)
      : source_(source), names_(RowPolicy::strict, ignore_warning, source.name()) {}

  LiteralMap read() && {
    for (Words file(source_, source_.text()); !file.at_end();) {
      const std::string_view line = file.next_line().rest();
      if (trim(line).starts_with("cc$")) {
        read_ace_line(split(trim(line), '$'));
      } else {
        read_dimacs_line(split_words(line));
      }
    }
    if (map_.literals.empty()) {
      source_.fail(0, "no weights found; write an .lmap, or lines `c p weight LITERAL WEIGHT 0`");
    }
    map_.variables = names_.variables();
    return std::move(map_);
  }

 private:
  void read_dimacs_line(const Fields& words) {
    if (words.empty()) return;
    const bool is_weight =
        words.size() >= 3 && words[0] == "c" && words[1] == "p" && words[2] == "weight";
    if (!is_weight && words[0] != "w") return;
    if (!is_weight || words.size() < 5 || words.size() > 6 ||
        (words.size() == 6 && words[5] != "0")) {
      source_.fail(words[0], "write a weight as `c p weight LITERAL WEIGHT 0`");
    }
    add(words[3], {.weight = read_weight(source_, words[4], WeightForm::plain)});
  }

  void read_ace_line(const Fields& fields) {
    const auto field = [&](std::size_t i) {
      if (i >= fields.size())
        source_.fail(fields[0], "this line has too few fields; the file may have been cut short");
      return fields[i];
    };
    const std::string_view kind = field(1);
    names_.at(source_.line_of(kind));
    if (kind == "K" && field(2) != "ALWAYS_SUM") {
      names_.fail(fmt::format("the circuit was compiled as {}; compile it for sums (ALWAYS_SUM)",
                              in_backticks(field(2))));
    } else if (kind == "S") {
      if (field(2) != "NORMAL" && field(2) != "LOG_E")
        names_.fail("weights must be NORMAL or LOG_E");
      form_ = field(2) == "NORMAL" ? WeightForm::plain : WeightForm::logarithm;
    } else if (kind == "V") {
      names_.numbered_variable(
          std::string(field(2)),
          Words(source_, field(3)).count("a number of states", kMostStatesPerVariable));
    } else if (kind == "I") {
      const VariableId variable = names_.find(std::string(field(5)));
      add(field(2), {.weight = read_weight(source_, field(3), form_),
                     .indicator = {{variable, names_.state(variable, field(6))}}});
    } else if (kind == "C" || kind == "P") {
      field(4);  // or the weight before it may be incomplete
      add(field(2), {.weight = read_weight(source_, field(3), form_)});
    }
  }

  void add(std::string_view word, LiteralMap::Meaning meaning) {
    constexpr auto kLargest = static_cast<std::int64_t>(kMostBooleanVariables);
    const std::int64_t literal = Words(source_, word).integer("a literal", -kLargest, kLargest);
    if (literal == 0) source_.fail(word, "literals are numbered from 1, not 0");
    if (!map_.literals.emplace(literal, meaning).second) {
      source_.fail(word, fmt::format("literal {} has two weights; keep one", literal));
    }
    map_.boolean_count = std::max(map_.boolean_count, static_cast<std::size_t>(std::abs(literal)));
  }

  const Source& source_;
  NetworkBuilder names_;
  WeightForm form_ = WeightForm::plain;
  LiteralMap map_;
};

}  // namespace

LiteralMap read_literal_map(const Source& source) { return MapReader(source).read(); }

}  // namespace problp
