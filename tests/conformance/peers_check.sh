#!/bin/bash
# Agreement with other programs: pyAgrum, ProbLog and scikit-learn.
# shellcheck source=tests/conformance/common.sh
source "$(dirname "$0")/common.sh"
cd "$ROOT" || exit

tools/setup.sh peers
for peer in pyagrum problog sklearn; do
  suite "$VENV/bin/python" -B -m "tests.conformance.peers.with_$peer" "$PROBLP" "$SHARED" "$SCRATCH"
done
summarize
