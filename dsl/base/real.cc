#include "dsl/base/real.h"

#include <mpfr.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace problp {

Real::Real(double value) {
  assert(value >= 0 && std::isfinite(value));
  if (value == 0) return;
  int exponent = 0;
  mantissa_ = 2 * std::frexp(value, &exponent);
  exponent_ = exponent - 1;
}

Real Real::exp2(double logarithm) {
  if (logarithm == -std::numeric_limits<double>::infinity()) return {};
  const double whole = std::trunc(logarithm);
  return Real(std::exp2(logarithm - whole)).times_power_of_two(static_cast<std::int64_t>(whole));
}

double Real::to_double() const {
  return std::ldexp(mantissa_, static_cast<int>(std::clamp<std::int64_t>(exponent_, -2000, 2000)));
}

double Real::log2() const {
  // Just below 1, adding -1 to a logarithm near 1 would cancel.
  if (exponent_ == -1) return std::log2(mantissa_ / 2);
  return static_cast<double>(exponent_) + std::log2(mantissa_);
}

std::string Real::to_string() const {
  std::array<char, 64> text{};
  if (is_zero() || std::abs(exponent_) < 1000) {
    const auto end =
        std::to_chars(text.data(), &text.back(), to_double(), std::chars_format::scientific, 16);
    return {text.data(), end.ptr};
  }
  mpfr_set_emin(mpfr_get_emin_min());
  mpfr_set_emax(mpfr_get_emax_max());
  mpfr_t value;
  mpfr_init2(value, std::numeric_limits<double>::digits);
  mpfr_set_d(value, mantissa_, MPFR_RNDN);
  mpfr_mul_2si(value, value, exponent_, MPFR_RNDN);
  mpfr_snprintf(text.data(), text.size(), "%.16Re", value);
  mpfr_clear(value);
  return text.data();
}

}  // namespace problp
