#include "backends/numbers/log_add_table.h"

#include <algorithm>
#include <cassert>
#include <numbers>
#include <utility>

#include "dsl/base/error.h"

namespace problp {
namespace {

constexpr std::size_t kMostInputsEnumerated = 1U << 15U;
// Covers the double-precision evaluation of a term or a polynomial, each at most about 1.
constexpr double kEvaluationError = 0x1p-48;

}  // namespace

double log_add_term(double distance) {
  return std::log1p(std::exp2(-distance)) * std::numbers::log2e;
}

double interpolation_point(int degree, int point) {
  return (1 - std::cos(std::numbers::pi * (point + 0.5) / (degree + 1))) / 2;
}

LogAddTable::LogAddTable(Layout layout, std::vector<Code> coefficients)
    : layout_(layout), coefficients_(std::move(coefficients)) {
  assert(0 <= layout.step_bits && layout.step_bits <= layout.index_bits &&
         layout.index_bits <= layout.input_bits && layout.degree <= kMostDegree);
  for (std::size_t segment = 0; segment < segments(); ++segment) {
    Code ceiling = Code{4} << (layout.output_bits + layout.guard_bits);
    for (int power = 0; power <= layout.degree; ++power) {
      if (coefficient(segment, power) > ceiling) {
        throw Error("a log add table's coefficients must start at 4 or less and never grow");
      }
      ceiling = coefficient(segment, power);
    }
  }
  const double end =
      std::ldexp(static_cast<double>(segments()), layout.step_bits - layout.index_bits);
  const Interval past_the_end{-up(log_add_term(end)), 0};
  const bool few = layout.step_bits == 0 || segments() <= kMostInputsEnumerated >> layout.step_bits;
  error_ = hull(past_the_end, few ? error_by_enumeration() : error_by_interpolation());
}

Code LogAddTable::operator()(WideCode distance) const {
  const WideCode x = distance >> (layout_.input_bits - layout_.index_bits);
  if (x >> layout_.step_bits >= static_cast<WideCode>(segments())) return 0;
  const auto segment = static_cast<std::size_t>(x >> layout_.step_bits);
  const WideCode t = x & ((WideCode{1} << layout_.step_bits) - 1);
  Code y = coefficient(segment, layout_.degree);
  for (int power = layout_.degree - 1; power >= 0; --power) {
    y = coefficient(segment, power) - static_cast<Code>((y * t) >> layout_.step_bits);
  }
  return y >> layout_.guard_bits;
}

// The most that the unused low bits of d can add up to.
double LogAddTable::unused_input() const {
  return std::ldexp(1, -layout_.index_bits) - std::ldexp(1, -layout_.input_bits);
}

// The term falls with d, so among the inputs that share an x the two ends are the worst.
Interval LogAddTable::error_by_enumeration() const {
  Interval error;
  for (Code x = 0; x < segments() << layout_.step_bits; ++x) {
    const Code code = (*this)(WideCode{x} << (layout_.input_bits - layout_.index_bits));
    const double result = std::ldexp(static_cast<double>(code), -layout_.output_bits);
    const double first = std::ldexp(static_cast<double>(x), -layout_.index_bits);
    error =
        hull(error, {result - log_add_term(first), result - log_add_term(first + unused_input())});
  }
  return error + Interval::around(0, kEvaluationError);
}

// docs/bounds.md has the proof. On a segment of width h, polynomial minus term is within
// (Lebesgue constant) * (its spread at the interpolation points) + (the term's remainder).
Interval LogAddTable::error_by_interpolation() const {
  constexpr double kLebesgueConstant = 1.85;  // for up to 4 Chebyshev points
  const int degree = layout_.degree;
  const double width = std::ldexp(1, layout_.step_bits - layout_.index_bits);
  const double unit = std::ldexp(1, -layout_.output_bits - layout_.guard_bits);

  double remainder = degree == 0 ? 0.5 : 0.25;  // bounds the logistic function's derivative
  for (int order = 1; order <= degree + 1; ++order)
    remainder *= std::numbers::ln2 * width / 4 / order;
  remainder *= 2 * std::numbers::log2e * 1.001;

  Interval error = Interval::nothing();
  for (std::size_t segment = 0; segment < segments(); ++segment) {
    Interval at_points = Interval::nothing();
    for (int point = 0; point <= degree; ++point) {
      const double t = interpolation_point(degree, point);
      double y = 0;
      for (int power = degree; power >= 0; --power) {
        y = static_cast<double>(coefficient(segment, power)) * unit - y * t;
      }
      const double gap = y - log_add_term((static_cast<double>(segment) + t) * width);
      at_points = hull(at_points, Interval::around(gap, kEvaluationError));
    }
    error =
        hull(error, Interval::around((at_points.low + at_points.high) / 2,
                                     up(kLebesgueConstant * at_points.width() / 2 + remainder)));
  }
  // Each step of Horner's rule cuts off less than a unit, and the steps' signs alternate.
  const int steps_up = (degree + 1) / 2;
  const Interval horner{(steps_up - degree) * unit, steps_up * unit};
  const Interval last_shift{unit - std::ldexp(1, -layout_.output_bits), 0};
  const Interval unused{0, unused_input() / 2};  // the term's slope is at most 1/2
  return error + horner + last_shift + unused;
}

}  // namespace problp
