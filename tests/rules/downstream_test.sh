#!/bin/bash
# Uses the rules from a separate workspace. That builds the command line a second time, for the
# execution platform, so it is a step of CI and not of tools/test.sh.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/../../tools/common.sh"
"$ROOT/tools/setup.sh"
cd "$ROOT/tests/rules/downstream"
trap 'bazel shutdown' EXIT

# These only save time and disk: the rules need no flag.
flags=(--disk_cache="$CACHE/bazel" --host_compilation_mode=fastbuild
  --nosandbox_debug --symlink_prefix=/)

unmet_tolerance_fails_the_build() {
  local log
  if log=$(run_bazel build "${flags[@]}" //:too_strict 2>&1); then return 1; fi
  grep -E 'problp: error: .*relative 1e-30' <<<"$log" || { echo "$log" && return 1; }
}

suite bazel_tests "${flags[@]}" --test_output=errors //...
check unmet_tolerance_fails_the_build
summarize
