#!/bin/bash
# On the test rows of the paper's four benchmarks, Verilog under Verilator = C = simulator, within
# the bound. paper/BUILD lists the designs.
# shellcheck source=tests/conformance/common.sh
source "$(dirname "$0")/common.sh"
cd "$ROOT" || exit

mapfile -t tests < <(bazel query 'tests(//tests/conformance/paper:all)')
suite bazel_tests --repo_env=PROBLP_PAPER_FILES="$SHARED/data/paper" "${tests[@]}"
summarize
