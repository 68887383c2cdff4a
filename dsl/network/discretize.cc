#include "dsl/network/discretize.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <numeric>
#include <optional>
#include <span>

#include "dsl/network/intervals.h"

namespace problp {
namespace {

struct Example {
  double reading;
  std::size_t label;
};
using Examples = std::span<const Example>;

// How often each label occurs in a set, and what that set costs to describe.
class Tally {
 public:
  Tally(std::size_t label_count, Examples examples) : counts_(label_count) {
    for (const Example& example : examples) change(example.label, 1);
  }

  void change(std::size_t label, double by) {
    double& count = counts_[label];
    terms_ += term(count + by) - term(count);
    labels_ += (count == 0 ? 1 : 0) - (count + by == 0 ? 1 : 0);
    count += by;
    size_ += by;
  }

  // The size times the entropy.
  [[nodiscard]] double bits() const { return term(size_) - terms_; }
  [[nodiscard]] double labels() const { return labels_; }
  [[nodiscard]] double code_bits() const { return labels_ * bits() / size_; }

 private:
  static double term(double count) { return count == 0 ? 0 : count * std::log2(count); }

  std::vector<double> counts_;
  double size_ = 0;
  double labels_ = 0;
  double terms_ = 0;
};

// How many of the sorted examples go below the best cut, if it saves more bits than it costs.
std::optional<std::size_t> best_split(Examples examples, std::size_t label_count) {
  const Tally whole(label_count, examples);
  Tally below(label_count, {});
  Tally above = whole;
  std::size_t best = 0;
  double best_saving = 0;
  double best_code_bits = 0;
  double candidates = 0;
  for (std::size_t split = 1; split < examples.size(); ++split) {
    below.change(examples[split - 1].label, 1);
    above.change(examples[split - 1].label, -1);
    if (examples[split - 1].reading == examples[split].reading) continue;
    ++candidates;
    if (const double saving = whole.bits() - below.bits() - above.bits(); saving > best_saving) {
      best = split;
      best_saving = saving;
      best_code_bits = below.code_bits() + above.code_bits();
    }
  }
  if (best == 0 || whole.labels() < 2) return std::nullopt;
  // log2(3^labels - 2), which must not overflow.
  const double subset_bits =
      whole.labels() * std::log2(3.0) + std::log2(1 - 2 * std::pow(3.0, -whole.labels()));
  const double cost = std::log2(candidates) + subset_bits - whole.code_bits() + best_code_bits;
  return best_saving > cost ? std::optional(best) : std::nullopt;
}

// A short decimal near the middle of the gap, so that states have readable names.
double cut_between(double low, double high) {
  const double middle = std::midpoint(low, high);
  for (int digits = 1; digits < std::numeric_limits<double>::max_digits10; ++digits) {
    const std::string text = fmt::format("{:.{}g}", middle, digits);
    double cut = low;
    std::from_chars(text.data(), text.data() + text.size(), cut);
    if (cut >= low && cut < high && std::abs(cut - middle) <= high / 100 - low / 100) return cut;
  }
  return low;
}

}  // namespace

std::vector<double> find_cuts(const Column& readings, const Column& target, const Rows& rows) {
  std::vector<Example> examples;
  for (const std::size_t row : rows) {
    if (is_missing(readings.values[row]) || is_missing(target.values[row])) continue;
    examples.push_back({readings.values[row], static_cast<std::size_t>(target.values[row])});
  }
  std::ranges::sort(examples, {},
                    [](const Example& each) { return std::pair(each.reading, each.label); });
  std::vector<double> cuts;
  for (std::vector<Examples> pending = {examples}; !pending.empty();) {
    const Examples part = pending.back();
    pending.pop_back();
    if (const auto split = best_split(part, target.states.size())) {
      cuts.push_back(cut_between(part[*split - 1].reading, part[*split].reading));
      pending.insert(pending.end(), {part.first(*split), part.subspan(*split)});
    }
  }
  std::ranges::sort(cuts);
  return cuts;
}

Column cut_column(const Column& readings, const std::vector<double>& cuts) {
  Column column{.name = readings.name, .states = interval_names(cuts), .values = readings.values};
  for (double& value : column.values) {
    if (!is_missing(value))
      value = static_cast<double>(std::ranges::lower_bound(cuts, value) - cuts.begin());
  }
  return column;
}

}  // namespace problp
