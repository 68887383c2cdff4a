#!/bin/bash
# A network converted to DSL source compiles, within the default limits of both compilers, to a
# model that gives the expected answers of its original.
# shellcheck source=tests/conformance/common.sh
source "$(dirname "$0")/common.sh"
cd "$ROOT" || exit
tools/setup.sh test

# The sources go into a package of their own, where problp_model() builds them as it would a user's.
mkdir -p "$SCRATCH/package/converted"
echo 'load("//tools:defs.bzl", "problp_model")' >"$SCRATCH/package/converted/BUILD"

# round_trip NAME MODEL
round_trip() {
  local source=$SCRATCH/package/converted/$1.cc fields count=0
  "$PROBLP" convert "$SHARED/$2" --out "$source" 2>"$SCRATCH/messages" || fails "$2 to .cc" || return
  clang++-19 -std=c++20 -Wall -Wextra -Werror -I. -fsyntax-only "$source" || return
  echo "problp_model(name = '$1', src = '$1.cc')" >>"$SCRATCH/package/converted/BUILD"
  run_bazel build --package_path="%workspace%:$SCRATCH/package" "//converted:$1" || return
  while IFS='|' read -r -a fields; do
    if [[ ${fields[0]} != "$2" ]]; then continue; fi
    (cd "$SHARED" && agrees "$ROOT/bazel-bin/converted/$1.problp.json" "${fields[@]:1}") || return
    count=$((count + 1))
  done < <(cases)
  ((count > 0))
}

check round_trip alarm data/networks/alarm.bif.gz
check round_trip hepar2 data/networks/hepar2.bif.gz
check round_trip awkward inputs/awkward_names.xml
check round_trip gates inputs/gates.xdsl
summarize
