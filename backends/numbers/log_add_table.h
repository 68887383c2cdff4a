#pragma once

#include <memory>
#include <vector>

#include "backends/numbers/format.h"
#include "backends/numbers/interval.h"

namespace problp {

// log2(1 + 2^-d): what a log add puts on top of its larger operand, for operands d apart.
double log_add_term(double distance);

// That term as a polynomial on each of some equal segments, in unsigned integers:
//
//   x = d >> (input_bits - index_bits);   segment = x >> step_bits;   t = x % 2^step_bits;
//   past the last segment the result is 0; else, with c the segment's coefficients,
//   y = c[degree];   y = c[i] - ((y * t) >> step_bits) for i from degree - 1 down to 0;
//   the result is y >> guard_bits.
//
// Coefficients never grow with i, so y is never negative. Degree 0 is a plain table.
class LogAddTable {
 public:
  static constexpr int kMostDegree = 3;

  struct Layout {
    int input_bits = 0;   // fraction bits of d
    int index_bits = 0;   // of those, the ones that are used
    int step_bits = 0;    // of those, the ones below the segment's number
    int output_bits = 0;  // fraction bits of the result
    int guard_bits = 0;   // more that the coefficients have
    int degree = 0;

    auto operator<=>(const Layout&) const = default;
  };

  // Measures the error of whatever it is given: segment after segment, c[0] first.
  LogAddTable(Layout layout, std::vector<Code> coefficients);

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] const std::vector<Code>& coefficients() const { return coefficients_; }
  [[nodiscard]] std::size_t segments() const { return coefficients_.size() / terms(); }
  [[nodiscard]] Code coefficient(std::size_t segment, int power) const {
    return coefficients_[segment * terms() + static_cast<std::size_t>(power)];
  }

  // Holds result - log_add_term(d) for every d, and 0.
  [[nodiscard]] Interval error() const { return error_; }

  Code operator()(WideCode distance) const;

  // The two proofs of error(), for the inputs inside the segments. The first tries every input.
  [[nodiscard]] Interval error_by_enumeration() const;
  [[nodiscard]] Interval error_by_interpolation() const;

 private:
  [[nodiscard]] std::size_t terms() const { return static_cast<std::size_t>(layout_.degree) + 1; }
  [[nodiscard]] double unused_input() const;

  Layout layout_;
  std::vector<Code> coefficients_;
  Interval error_;
};

// Where in [0, 1] a polynomial of this degree is fitted and checked: Chebyshev's points.
double interpolation_point(int degree, int point);

// A table within two units of its last output bit, of at least `degree` and more if the
// segments would be too many. Tables are made once and shared.
std::shared_ptr<const LogAddTable> fit_log_add_table(int input_bits, int output_bits, int degree);

}  // namespace problp
