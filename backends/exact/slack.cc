#include "backends/exact/slack.h"

#include <algorithm>
#include <limits>

#include "backends/numbers/arithmetic.h"
#include "dsl/compile/roundings.h"

namespace problp {

double relative_slack(const Circuit& circuit) {
  // An explanation's probability is compared with the maximum, and each has its own.
  const double roundings =
      (circuit.staging_roundings() + roundings_in_copy(circuit) + 2 * kDecodingRoundings) *
      (circuit.signature().explains() ? 2 : 1);
  return up(std::expm1(up(roundings * Real::kRounding)));
}

double with_slack(double bound, ErrorKind kind, double slack, Real largest) {
  const double scale = kind == ErrorKind::relative ? 1 : upper_double(largest);
  const double total = up((bound + slack * scale) * (1 + slack));
  if (std::isnan(total)) return kInfinity;
  return std::max(total, std::numeric_limits<double>::min());
}

double upper_double(Real value) {
  return value.is_zero() ? 0 : std::max(value.to_double(), std::numeric_limits<double>::min());
}

}  // namespace problp
