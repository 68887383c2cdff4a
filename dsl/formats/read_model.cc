#include "dsl/formats/read_model.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "dsl/formats/readers.h"
#include "dsl/formats/text.h"

namespace problp {
namespace {

using Reader = Model (*)(const Reading&);
using Rule = std::pair<std::string_view, Reader>;

// The first word of a file, lowered, and its reader.
constexpr auto kByOpening = std::to_array<Rule>({
    {"network", read_bif},
    {"variable", read_bif},
    {"probability", read_bif},
    {"net", read_hugin},
    {"class", read_hugin},
    {"node", read_hugin},
    {"discrete", read_hugin},
    {"bayes", read_uai},
    {"markov", read_uai},
    {"psdd", read_psdd},
    {"nnf", read_nnf},
});

constexpr auto kBySuffix = std::to_array<Rule>({
    {".bif", read_bif},
    {".net", read_hugin},
    {".xml", read_xmlbif},
    {".xmlbif", read_xmlbif},
    {".bifxml", read_xmlbif},
    {".xdsl", read_xdsl},
    {".uai", read_uai},
    {".psdd", read_psdd},
    {".ac", read_ace},
    {".nnf", read_nnf},
});

Reader look_up(std::span<const Rule> rules, std::string_view key) {
  const auto found = std::ranges::find(rules, key, &Rule::first);
  return found == rules.end() ? nullptr : found->second;
}

// Skips the comments of every format.
std::string_view opening_of(std::string_view text) {
  for (;;) {
    text = text.substr(std::min(text.find_first_not_of(" \t\n"), text.size()));
    const bool is_line_comment =
        std::ranges::any_of(std::array{"//", "%", "#", "c ", "c\t", "c\n"},
                            [&](const char* mark) { return text.starts_with(mark); });
    if (!is_line_comment && !text.starts_with("/*")) return text;
    const std::string_view end = is_line_comment ? "\n" : "*/";
    const std::size_t position = text.find(end);
    text = position == std::string_view::npos ? "" : text.substr(position + end.size());
  }
}

// The content comes first, since tools also write XMLBIF to .bif and BIF to .net.
Reader choose_reader(const Source& source, const std::filesystem::path& path) {
  const bool is_packed = lower_case(path.extension().string()) == ".gz";
  const Reader by_suffix =
      look_up(kBySuffix, lower_case((is_packed ? path.stem() : path).extension().string()));
  const std::string_view opening = opening_of(source.text());
  if (opening.empty()) source.fail(0, "the file is empty");
  if (opening.starts_with('{')) return read_json_model;
  if (opening.starts_with('<')) {
    return opening.find("<smile") == std::string_view::npos ? read_xmlbif : read_xdsl;
  }
  const Reader by_content =
      look_up(kByOpening, lower_case(opening.substr(0, opening.find_first_of(" \t\n{(\""))));
  if (by_content == read_nnf && by_suffix == read_ace) return read_ace;
  if (by_content != nullptr) return by_content;
  if (by_suffix != nullptr) return by_suffix;
  source.fail(0,
              "not a model in a known format; save it as BIF, Hugin .net, XMLBIF, XDSL, UAI, ACE, "
              "NNF or PSDD, or build DSL source with problp_model()");
}

}  // namespace

void Reading::refuse_node(std::size_t line, std::string_view kind, std::string_view name) const {
  const bool is_diagram = kind == "decision" || kind == "utility" || kind == "mau";
  source.fail(line,
              fmt::format("the {} node {} {}; only discrete chance nodes with tables can be "
                          "read, so remove or replace it",
                          kind, in_backticks(name),
                          is_diagram ? "makes this an influence diagram" : "is not supported"));
}

Model read_model(const std::string& path, const ReadOptions& options, const Warn& warn) {
  const Source source = Source::read(path, warn);
  const Reader reader = choose_reader(source, path);
  if (options.weights && reader != read_nnf && reader != read_ace) {
    throw UsageError(source.at(0, "only .nnf and .ac circuits take --weights; drop it"));
  }
  return reader({.source = source, .options = options, .warn = warn});
}

}  // namespace problp
