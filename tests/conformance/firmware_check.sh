#!/bin/bash
# The C for microcontrollers keeps the margins of docs/firmware.md. The benchmark itself fails if a
# code differs from the simulator's.
# shellcheck source=tests/conformance/common.sh
source "$(dirname "$0")/common.sh"

"$ROOT/tools/benchmarks/firmware.sh" "$SHARED/data" | tee "$SCRATCH/tables"

# holds MODEL CODE CONDITION: of the one row that has the model and then that code or form. In the
# condition, $1, $2 and so on are the numbers that follow.
holds() {
  awk -F' *[|] *' -v model="$1" -v code="$2" '$2 != "" { last = $2 }
    last == model && ($3 == code || $4 == code) { sub(".*[|] " code " [|]", ""); print }' \
    "$SCRATCH/tables" | tr -c '0-9.\n' ' ' |
    awk "{ good = $3 } END { exit !(NR == 1 && good) }" || { echo "wrong: $*" >&2 && return 1; }
}

# beats MODEL CODE TIMES_FEWER MOST_PERCENT_OF_FLASH
beats() { holds "$1" "$2" "\$2 >= $3 && \$4 <= $4"; }

# Flash is within 15% of the report's, stack within it, and nothing is outside or in RAM.
# shellcheck disable=SC2016  # The fields are awk's.
is_as_reported() { holds "$1" "$2" '$4 >= 0.85 * $3 && $4 <= 1.15 * $3 && $5 <= $6 && $7 + $8 == 0'; }

check beats UIWADS "float loop" 15 60
check beats UNIMIB "float loop" 20 60
check beats HAR "float loop" 25 60
check beats Alarm "float circuit" 5 100
for model in UIWADS UNIMIB HAR Alarm; do check is_as_reported $model straight; done
for model in hepar2 insurance; do check is_as_reported $model compact; done
summarize
