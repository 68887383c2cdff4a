#!/bin/bash
# The paper method on the authors' circuits, against an independent implementation of its equations.
# shellcheck source=tests/conformance/common.sh
source "$(dirname "$0")/common.sh"

# holds STEM TEST FLAGS...: a jq test of the report.
holds() {
  "$PROBLP" analyze "$SHARED/data/paper/$1.net.ac" --method paper --json "${@:3}" 2>"$SCRATCH/messages" |
    jq --exit-status "def near(\$x): (. / \$x - 1 | fabs) < 0.0011; .candidates as [\$fixed, \$float] | $2" >/dev/null ||
    fails "$*"
}

# needs STEM BITS: what fixed point would take for a relative tolerance.
needs() {
  "$PROBLP" analyze "$SHARED/data/paper/$1.net.ac" --method paper --relative 0.01 --system fixed \
    >/dev/null 2>"$SCRATCH/messages" || true
  grep -qF "(it needs $2)" "$SCRATCH/messages" || fails "$*"
}

while read -r stem target adds multiplies fraction fixed_bound fixed_nj exponent mantissa float_bound float_nj; do
  check holds "$stem" ".system == \"fixed\" and .operations.add == $adds and .operations.multiply == $multiplies
    and \$fixed.format.integer_bits == 1 and \$fixed.format.fraction_bits == $fraction
    and (.bound | near($fixed_bound)) and (.energy_nj | near($fixed_nj))" --absolute 0.01
  check holds "$stem" ".system == \"float\"
    and \$float.format.exponent_bits == $exponent and \$float.format.mantissa_bits == $mantissa
    and (.bound | near($float_bound)) and (.energy_nj | near($float_nj))" --relative 0.01
  check holds "$stem" "(\$fixed.feasible | not) and \$float.format.mantissa_bits == $mantissa + 1" \
    --relative 0.01 --target "$target"
done <<'FIGURES'
HAR_NaiveBayes26F Class 1835 2136 16 0.00629 5.037 9 15 0.00592 7.657
UNIMIB_NB_window10 Class 172 302 14 0.00538 0.525 7 13 0.00502 0.761
UIWADS_NaiveBayes3F_class1 Class 47 60 12 0.00759 0.0761 6 11 0.00858 0.1151
alarm HYPOVOLEMIA 583 841 15 0.00753 1.709 8 14 0.00545 2.535
FIGURES

check needs HAR_NaiveBayes26F 282
check needs UNIMIB_NB_window10 97
check needs alarm 228
check holds UIWADS_NaiveBayes3F_class1 "\$fixed.format.fraction_bits == 52" --relative 0.01
# At the printed widths, the printed energies.
check holds HAR_NaiveBayes26F '.energy_nj | near(4.385)' --absolute 0.01 --format fixed:1,15
check holds HAR_NaiveBayes26F '(.energy_nj | near(6.68)) and .bound > 0.01' --relative 0.01 --format float:9,14
summarize
