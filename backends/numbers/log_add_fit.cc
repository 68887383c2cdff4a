// Proposes log add tables. Nothing here is trusted: LogAddTable measures what it is given.
#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <mutex>

#include "backends/numbers/log_add_table.h"

namespace problp {
namespace {

using Layout = LogAddTable::Layout;
using Polynomial = std::array<double, LogAddTable::kMostDegree + 1>;

constexpr std::size_t kMostSegments = 2048;

// The widest segments, as a negative power of two, that keep the fit within 0.3 of a unit.
int segment_bits(int output_bits, int degree) {
  // The remainder on a segment of width h is this times h^(degree + 1).
  constexpr std::array kRemainder = {0.25, 0.0109, 0.000241, 0.0000136};
  const double bits =
      std::log2(kRemainder.at(static_cast<std::size_t>(degree)) / 0.3) + output_bits;
  return std::max(0, static_cast<int>(std::ceil(bits / (degree + 1))));
}

Layout choose_layout(int input_bits, int output_bits, int degree) {
  const int index_bits = degree == 0 ? std::max(output_bits - 1, 0) : output_bits;
  return {.input_bits = input_bits,
          .index_bits = index_bits,
          .step_bits = degree == 0 ? 0 : index_bits - segment_bits(output_bits, degree),
          .output_bits = output_bits,
          .guard_bits = degree,
          .degree = degree};
}

// Past output_bits + 1 the term is under 0.73 of a unit.
std::size_t segment_count(const Layout& layout) {
  return static_cast<std::size_t>(layout.output_bits + 1) << (layout.index_bits - layout.step_bits);
}

// The polynomial in t that meets the term at start + t * width, by Lagrange's formula.
Polynomial interpolate(double start, double width, int degree) {
  Polynomial sum{};
  for (int point = 0; point <= degree; ++point) {
    const double t = interpolation_point(degree, point);
    Polynomial basis{log_add_term(start + t * width)};
    for (int other = 0; other <= degree; ++other) {
      if (other == point) continue;
      const double root = interpolation_point(degree, other);
      for (std::size_t power = basis.size(); power-- > 0;) {
        basis.at(power) =
            ((power > 0 ? basis.at(power - 1) : 0) - root * basis.at(power)) / (t - root);
      }
    }
    std::ranges::transform(sum, basis, sum.begin(), std::plus{});
  }
  return sum;
}

std::vector<Code> fit_coefficients(const Layout& layout) {
  const double width = std::ldexp(1, layout.step_bits - layout.index_bits);
  const double unused = std::ldexp(1, -layout.index_bits) - std::ldexp(1, -layout.input_bits);
  // The last shift rounds down, and Horner's rule of odd degree up; c[0] makes up for both.
  const double centring = (std::ldexp(1, layout.guard_bits) - 1 - layout.degree % 2) / 2;
  std::vector<Code> coefficients;
  for (std::size_t segment = 0; segment < segment_count(layout); ++segment) {
    const double start = static_cast<double>(segment) * width + unused / 2;
    const Polynomial fit = interpolate(start, layout.degree == 0 ? 0 : width, layout.degree);
    double ceiling = kInfinity;
    for (int power = 0; power <= layout.degree; ++power) {
      const double units = std::ldexp(fit.at(static_cast<std::size_t>(power)),
                                      layout.output_bits + layout.guard_bits);
      const double wanted = (power % 2 == 0 ? units : -units) + (power == 0 ? centring : 0);
      ceiling = std::clamp(std::round(wanted), 0.0, ceiling);
      coefficients.push_back(static_cast<Code>(ceiling));
    }
  }
  return coefficients;
}

}  // namespace

std::shared_ptr<const LogAddTable> fit_log_add_table(int input_bits, int output_bits, int degree) {
  Layout layout = choose_layout(input_bits, output_bits, degree);
  while (layout.degree < LogAddTable::kMostDegree && segment_count(layout) > kMostSegments) {
    layout = choose_layout(input_bits, output_bits, layout.degree + 1);
  }
  static std::mutex mutex;
  static std::map<Layout, std::shared_ptr<const LogAddTable>> made;
  const std::scoped_lock lock(mutex);
  auto& table = made[layout];
  if (!table) table = std::make_shared<const LogAddTable>(layout, fit_coefficients(layout));
  return table;
}

}  // namespace problp
