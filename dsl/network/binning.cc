#include "dsl/network/binning.h"

#include <fmt/core.h>
#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "dsl/base/error.h"
#include "dsl/network/intervals.h"

namespace problp {
namespace {

constexpr int kLeastBits = 2;
constexpr int kMostBits = 32;

mpq_class shortest_decimal(double value) {
  std::string digits = fmt::format("{}", value);
  long exponent = 0;
  if (const std::size_t e = digits.find('e'); e != std::string::npos) {
    exponent = std::stol(digits.substr(e + 1));
    digits.resize(e);
  }
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, static_cast<unsigned long>(std::abs(exponent)));
  const mpq_class whole{mpz_class(digits, 10)};
  return exponent < 0 ? mpq_class(whole / power) : mpq_class(whole * power);
}

// The integers whose readings one state holds.
struct Span {
  std::int64_t first;
  std::int64_t last;
  InputCode code;
};

class Sensor {
 public:
  Sensor(const Binning& raw, std::int64_t least)
      : scale_(shortest_decimal(raw.scale)),
        offset_(shortest_decimal(raw.offset)),
        least_(least),
        most_(raw.most()) {}

  [[nodiscard]] Span span_of(const ReadingRange& range, InputCode code) const {
    std::pair start(range.low, range.holds_low);
    std::pair end(range.high, range.holds_high);
    if (scale_ < 0) std::swap(start, end);
    return {first_past(start.first, start.second), first_past(end.first, !end.second) - 1, code};
  }

 private:
  // The first integer whose reading is beyond the boundary, or on it too; at most most_ + 1.
  [[nodiscard]] std::int64_t first_past(double boundary, bool or_on) const {
    if (std::isinf(boundary)) return (boundary < 0) == (scale_ > 0) ? least_ : most_ + 1;
    const mpq_class place = (shortest_decimal(boundary) - offset_) / scale_;
    mpz_class first;
    mpz_fdiv_q(first.get_mpz_t(), place.get_num_mpz_t(), place.get_den_mpz_t());
    if (!or_on || first != place) ++first;
    return first < least_ ? least_ : first > most_ ? most_ + 1 : first.get_si();
  }

  mpq_class scale_;
  mpq_class offset_;
  std::int64_t least_;
  std::int64_t most_;
};

void check_setting(const Input& input, const RawSetting& setting) {
  if (setting.bits < kLeastBits || setting.bits > kMostBits) {
    throw UsageError(fmt::format("a raw input has {} to {} bits, and {} is given {}; change that",
                                 kLeastBits, kMostBits, input.name, setting.bits));
  }
  if (setting.scale == 0 || !std::isfinite(setting.scale) || !std::isfinite(setting.offset)) {
    throw UsageError(fmt::format(
        "the raw input {} needs a finite offset, and a finite scale other than 0", input.name));
  }
  if (!has_intervals(input)) {
    throw Error(fmt::format(
        "{} cannot be raw, since its state `{}` is not an interval; name the states like "
        "(-inf-2.5] and (2.5-inf), or give the state's code",
        input.name, *std::ranges::find_if_not(input.states, [](const std::string& state) {
          return parse_interval(state).has_value();
        })));
  }
}

}  // namespace

bool has_intervals(const Input& input) {
  return std::ranges::all_of(
      input.states, [](const std::string& state) { return parse_interval(state).has_value(); });
}

Binning make_binning(const Input& input, const RawSetting& setting) {
  check_setting(input, setting);
  Binning raw{.bits = setting.bits, .scale = setting.scale, .offset = setting.offset, .runs = {}};
  std::int64_t next = raw.least();
  if (input.optional) raw.runs.push_back({next++, input.missing_code()});

  const Sensor sensor(raw, next);
  std::vector<Span> spans;
  for (InputCode code = 0; code < input.states.size(); ++code) {
    const Span span = sensor.span_of(*parse_interval(input.states[code]), code);
    if (span.first <= span.last) spans.push_back(span);
  }
  if (spans.empty()) {
    throw Error(
        fmt::format("no state of {} holds any reading of its sensor; check the scale and "
                    "the offset",
                    input.name));
  }
  std::ranges::stable_sort(spans, {}, &Span::first);
  for (const Span& span : spans) {
    if (span.first < next) {
      throw Error(
          fmt::format("the states `{}` and `{}` of {} hold the same reading; make one of "
                      "their ends open, with a round bracket",
                      input.states[raw.runs.back().code], input.states[span.code], input.name));
    }
    if (span.first > next) raw.runs.push_back({next, input.code_count()});
    raw.runs.push_back({span.first, span.code});
    next = span.last + 1;
  }
  if (next <= raw.most()) raw.runs.push_back({next, input.code_count()});
  return raw;
}

}  // namespace problp
