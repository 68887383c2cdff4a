#include "dsl/network/learn.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "backends/exact/exact.h"
#include "dsl/formats/read_model.h"
#include "dsl/formats/training.h"
#include "tools/cli/commands.h"
#include "tools/cli/model_options.h"
#include "tools/cli/model_output.h"
#include "tools/cli/output.h"

namespace problp::cli {
namespace {

// The data, and how to make a model from some of its rows.
struct Lesson {
  Dataset data;
  std::optional<std::string> target;
  std::function<Learned(const Dataset&, const Rows&)> learn;
};

Lesson classifier_lesson(const Arguments& arguments, const Source& source, Structure structure,
                         double smoothing) {
  if (!arguments.has("--target")) throw UsageError("name the column to predict with --target");
  const ColumnChoices choices{*arguments.text("--target"), names_in(arguments.all("--categorical")),
                              names_in(arguments.all("--ignore"))};
  Dataset data = read_training_data(source, choices, warn);
  const std::string target = data.front().name;
  return {std::move(data), target, [=](const Dataset& all, const Rows& rows) {
            return learn_classifier(all, rows, target, structure, smoothing);
          }};
}

Lesson fitting_lesson(const Arguments& arguments, const Source& source, const std::string& path,
                      double smoothing) {
  if (arguments.has("--categorical") || arguments.has("--ignore")) {
    throw UsageError("a model names its own variables and states; drop --categorical and --ignore");
  }
  if (std::error_code absent; !std::filesystem::exists(path, absent)) {
    throw Error(
        fmt::format("--structure takes naive, tan or a model, and there is no file {}", path));
  }
  const Model model = read_model(path, {.normalize = true}, warn);
  if (model.network() == nullptr)
    throw Error(path + ": a compiled circuit has no tables to fit; give a network");
  resolve(model, {.target = arguments.text("--target")});
  // Only the first model is written; any other is a trial.
  return {read_training_data(source, *model.network(), warn), arguments.text("--target"),
          [=, tell = Warn(warn)](const Dataset& all, const Rows& rows) mutable {
            return Learned{fit_tables(*model.network(), all, rows, smoothing,
                                      std::exchange(tell, ignore_warning)),
                           all};
          }};
}

Lesson lesson_from(const Arguments& arguments) {
  const double smoothing = arguments.number("--smoothing").value_or(kDefaultSmoothing);
  if (smoothing < 0) throw UsageError("--smoothing takes a number that is 0 or more");
  const Source source = Source::read(*arguments.text("DATA"), warn, kMostTableBytes);
  const std::string structure = arguments.text("--structure").value_or("naive");
  if (structure == "naive")
    return classifier_lesson(arguments, source, Structure::naive, smoothing);
  if (structure == "tan") return classifier_lesson(arguments, source, Structure::tan, smoothing);
  return fitting_lesson(arguments, source, structure, smoothing);
}

const Column& column_named(const Dataset& data, const std::string& name) {
  return *std::ranges::find(data, name, &Column::name);
}

// How many rows have the target's most probable state, given their other cells.
std::size_t count_right(const Learned& learned, const std::string& target, const Rows& rows) {
  Query query{.kind = QueryKind::conditional, .target = target};
  for (const Column& column : learned.data) {
    if (column.name == target) continue;
    const bool has_gaps = std::ranges::any_of(column.values, is_missing);
    if (!std::ranges::all_of(column.values, is_missing))
      (has_gaps ? query.optional : query.observe).push_back(column.name);
  }
  const Circuit circuit = compile(learned.network, query);
  const Column& labels = column_named(learned.data, target);
  return static_cast<std::size_t>(std::ranges::count_if(rows, [&](std::size_t row) {
    Evidence evidence;
    for (const Input& input : circuit.signature().inputs) {
      const double value = learned.data[index(input.variable)].values[row];
      evidence.push_back(is_missing(value) ? input.missing_code() : static_cast<InputCode>(value));
    }
    const Answer answer = exact_answer(circuit, evidence);
    const auto chosen = std::ranges::max_element(answer.values) - answer.values.begin();
    return answer.status == Status::ok && static_cast<double>(chosen) == labels.values[row];
  }));
}

std::string about_accuracy(const Lesson& lesson, double held_out_share, std::uint64_t seed) {
  const Column& labels = column_named(lesson.data, *lesson.target);
  Rows labelled = all_rows(lesson.data);
  const std::size_t unlabelled =
      std::erase_if(labelled, [&](std::size_t row) { return is_missing(labels.values[row]); });
  if (unlabelled > 0) warn(fmt::format("{} is missing in {} of the rows", labels.name, unlabelled));
  const Split split = split_rows(std::move(labelled), held_out_share, seed);
  if (split.held_out.empty()) return "";
  const std::size_t right =
      count_right(lesson.learn(lesson.data, split.training), labels.name, split.held_out);
  return fmt::format(
      "accuracy {:.2f}%: {} of {} held-out rows, after learning from the other {} (seed {})\n",
      100.0 * static_cast<double>(right) / static_cast<double>(split.held_out.size()), right,
      split.held_out.size(), split.training.size(), seed);
}

std::string about_model(const Dataset& data, const Learned& learned) {
  std::vector<std::string> unused;
  for (const Column& column : data) {
    if (std::ranges::find(learned.data, column.name, &Column::name) == learned.data.end())
      unused.push_back(column.name);
  }
  const std::string text = fmt::format("learned {} variables from {} rows\n", learned.data.size(),
                                       data.front().values.size());
  return unused.empty() ? text
                        : text + fmt::format("left out, as telling nothing about the target: {}\n",
                                             fmt::join(unused, ", "));
}

void learn(const Arguments& arguments) {
  const ModelOutput output(arguments, *arguments.text("DATA"));
  const double held_out_share = arguments.fraction("--holdout").value_or(0.4);
  const std::uint64_t seed = arguments.count("--seed").value_or(1);
  const Lesson lesson = lesson_from(arguments);
  const Learned learned = lesson.learn(lesson.data, all_rows(lesson.data));
  std::string summary = about_model(lesson.data, learned);
  if (lesson.target) summary += about_accuracy(lesson, held_out_share, seed);
  output.write(learned.network);
  if (output.is_standard_output()) {
    std::fputs(summary.c_str(), stderr);
  } else {
    print(summary);
  }
}

}  // namespace

Command learn_command() {
  const Options own = {
      {.name = "DATA",
       .value_name = "FILE",
       .help = "CSV with a header and a row for each example; - is standard input",
       .required = true},
      {"--target", "COLUMN", "The column to predict"},
      {"--structure", "naive|tan|MODEL",
       "Naive Bayes (the default), tree-augmented naive Bayes, or a network whose tables to fit"},
      {"--smoothing", "X", fmt::format("Added to every count (default {})", kDefaultSmoothing)},
      {"--holdout", "SHARE", "The share of rows on which accuracy is measured (default 0.4)"},
      {"--seed", "N", "Chooses the held-out rows (default 1)"},
      {.name = "--categorical",
       .value_name = "LIST",
       .help = "Columns whose cells are states as written, even if they are numbers",
       .repeatable = true},
      {.name = "--ignore",
       .value_name = "LIST",
       .help = "Columns to leave out",
       .repeatable = true},
  };
  return {"learn", "Learn a classifier, or a network's tables, from a table of examples",
          own + ModelOutput::options(), learn};
}

}  // namespace problp::cli
