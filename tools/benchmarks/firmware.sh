#!/bin/bash
# Measures the generated C on emulated microcontrollers, beside single precision and emlearn.
#
#   tools/benchmarks/firmware.sh DATA [MODEL...]
#
# DATA holds paper/ and networks/. MODEL is UIWADS, UNIMIB, HAR, Alarm, hepar2 or insurance; the
# default is all of them.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/../common.sh"

if [[ ! -d ${1:-}/paper ]]; then
  echo "usage: $0 DATA [MODEL...], where DATA is the folder that holds paper/ and networks/" >&2
  exit 2
fi
data=$(realpath "$1")
cd "$ROOT"
tools/setup.sh test emlearn
run_bazel run //tools/benchmarks/firmware -- \
  "$VENV/bin/python" "$ROOT/tools/benchmarks/firmware/emlearn_peer.py" "$data" "${@:2}"
