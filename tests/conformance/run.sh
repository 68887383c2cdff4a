#!/bin/bash
# Holds the real command line to public files and independent answers.
#
#   tests/conformance/run.sh SHARED_DIR [CHECK...]
#
# A check is a script NAME_check.sh beside this one. It is given the program and SHARED_DIR, and
# ends with `N passed, N failed`. All of them run unless some are named.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/../../tools/common.sh"

if (($# == 0)) || [[ ! -f $1/expected/cases.tsv ]]; then
  echo "usage: $0 SHARED_DIR [CHECK...], where SHARED_DIR holds expected/cases.tsv" >&2
  exit 2
fi
shared=$(realpath "$1")
shift
cd "$ROOT"

checks=(tests/conformance/*_check.sh)
if (($# > 0)); then mapfile -t checks < <(printf 'tests/conformance/%s_check.sh\n' "$@"); fi

tools/setup.sh test
run_bazel build //tools:problp
problp=$(realpath bazel-bin/tools/problp)
for script in "${checks[@]}"; do
  echo "== $script"
  suite "$script" "$problp" "$shared"
done
summarize
