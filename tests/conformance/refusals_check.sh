#!/bin/bash
# Files that must be refused: exit status 1, no results, and a message with the place and the cause.
# shellcheck source=tests/conformance/common.sh
source "$(dirname "$0")/common.sh"
cd "$SHARED" || exit

# refuses FILE CAUSE
refuses() {
  local status=0
  "$PROBLP" sample "$1" >"$SCRATCH/results" 2>"$SCRATCH/messages" || status=$?
  if ((status != 1)) || [[ -s $SCRATCH/results ]] ||
    ! grep -qE "error: $1:[0-9]+: .*$2" "$SCRATCH/messages"; then
    fails "$1 is not refused for: $2"
  fi
}

check refuses inputs/bad_sum.bif 'row \(medium, heavy\) of P\(Noise .* sums to 0\.9,'
check refuses inputs/bad_missing_row.bif 'Noise has no row \(medium, heavy\)'
check refuses inputs/bad_state.bif 'Wear has no state .hihg.; the nearest is .high.'
check refuses inputs/bad_cycle.bif 'cycle Load -> Noise -> Load'
check refuses inputs/bad_truncated.bif 'the file ends inside the table of Noise'
check refuses data/formats/agrum_file3.bif 'the table of n6 has 10 values and needs 12'
check refuses data/formats/carpo.bif 'N5.*(missing|all zero)'
check refuses data/formats/carpo.bifxml 'N5.*(missing|all zero)'
check refuses data/formats/Pinball.xdsl 'influence diagram'
summarize
