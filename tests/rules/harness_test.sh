#!/bin/bash
# The test that problp_hw_library makes must be able to fail, for each thing that it checks.
set -euo pipefail
program=$1 crossed=$2 report=$3 vectors=$4
spoilt=$TEST_TMPDIR/spoilt.json

# fails_with TEXT COMMAND...
fails_with() {
  local said
  if said=$("${@:2}" 2>&1) || [[ $said != *"$1"* ]]; then
    echo "expected a failure with '$1', and got: $said"
    return 1
  fi
}

"$program" "$report" "$vectors"
fails_with "the Verilog gives" "$crossed" "$report" "$vectors"

jq '.latency += 1' "$report" >"$spoilt"
fails_with "valid_o does not follow" "$program" "$spoilt" "$vectors"
jq '.latency -= 1' "$report" >"$spoilt"
fails_with "valid_o does not follow" "$program" "$spoilt" "$vectors"
jq '.bound = .witness.error * 0.99' "$report" >"$spoilt"
fails_with "past the bound" "$program" "$spoilt" "$vectors"

jq '.vectors[-1] |= (.status = 0 | .exact_status = 0)' "$vectors" >"$spoilt"
fails_with "the C gives status 2" "$program" "$report" "$spoilt"
jq '.vectors[0].exact_status = 1' "$vectors" >"$spoilt"
fails_with "the status is 0, and should be 1" "$program" "$report" "$spoilt"
jq '.vectors = []' "$vectors" >"$spoilt"
fails_with "no vectors" "$program" "$report" "$spoilt"
