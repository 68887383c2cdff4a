#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "dsl/base/real.h"

// Arithmetic that rounds outwards, so that an analysis never rounds its own bound down.
namespace problp {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Past the true value of an expression that lost at most 12 roundings to reach `x`. That covers a
// few operations, or a call to the maths library, which is trusted to 4 roundings (2 ulps).
inline constexpr double kOutward = 16 * Real::kRounding;
inline double up(double x) { return x * (x > 0 ? 1 + kOutward : 1 - kOutward); }
inline double down(double x) { return -up(-x); }
inline Real up(Real x) { return x * Real(1 + kOutward); }
inline Real down(Real x) { return x * Real(1 - kOutward); }

struct Interval {
  double low = 0;
  double high = 0;

  static Interval everything() { return {-kInfinity, kInfinity}; }
  static Interval nothing() { return {kInfinity, -kInfinity}; }
  static Interval around(double centre, double radius) {
    return {down(centre - radius), up(centre + radius)};
  }

  [[nodiscard]] bool is_empty() const { return low > high; }
  [[nodiscard]] bool is_finite() const { return std::isfinite(low) && std::isfinite(high); }
  [[nodiscard]] double width() const { return up(high - low); }

  friend Interval operator+(Interval a, Interval b) {
    if (a.is_empty() || b.is_empty()) return nothing();
    return {down(a.low + b.low), up(a.high + b.high)};
  }
  friend Interval operator-(Interval a) { return {-a.high, -a.low}; }
  friend Interval operator-(Interval a, Interval b) { return a + -b; }
  friend Interval hull(Interval a, Interval b) {
    return {std::min(a.low, b.low), std::max(a.high, b.high)};
  }

  bool operator==(const Interval&) const = default;
};

}  // namespace problp
