#!/bin/bash
# The CPU time that DSL sources take to compile, over that of a file that only includes Boost.Hana.
#
#   [CXX=clang++-19] tools/benchmarks/compile_time.sh [SOURCE...]    the default is models/*.cc
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/../common.sh"
"$ROOT/tools/setup.sh"

ROUNDS=9
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
echo '#include <boost/hana.hpp>' >"$scratch/hana.cc"
if (($# == 0)); then set -- "$ROOT"/models/*.cc; fi

cpu_seconds() {
  local TIMEFORMAT='%U %S' times
  times=$({ time "${CXX:-g++}" -std=c++20 -I"$ROOT" -c "$1" -o "$scratch/out.o"; } 2>&1) ||
    { echo "$times" >&2 && return 1; }
  awk '{ print $1 + $2 }' <<<"$times"
}

# The two take turns, so that a change in the machine's load reaches both.
for source in "$@"; do
  for ((round = 0; round < ROUNDS; ++round)); do
    hana=$(cpu_seconds "$scratch/hana.cc")
    model=$(cpu_seconds "$source")
    awk -v hana="$hana" -v model="$model" 'BEGIN { printf "%.2f %.2f\n", model / hana, model }'
  done | sort -n | sed -n "$((ROUNDS / 2 + 1))p" >"$scratch/median"
  read -r ratio seconds <"$scratch/median"
  echo "$(basename "$source"): $ratio times Hana's ($seconds s, the median of $ROUNDS)"
done
