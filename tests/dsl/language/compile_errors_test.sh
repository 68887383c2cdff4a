#!/bin/bash
# compile_errors_test.sh CASES COMPILER: each wrong model must fail to compile, and say why.
set -euo pipefail
cases=$1 compiler=$2 work=$TEST_TMPDIR

cat >"$work/prelude.h" <<'END'
#include "dsl/language/intervals.h"
#include "dsl/language/network.h"
#include "dsl/language/query.h"
using namespace problp::dsl;
constexpr auto a = variable<"A", "no", "yes">;
constexpr auto b = variable<"B", "no", "yes">;
constexpr auto c = variable<"C", "low", "mid", "high">;
END
"$compiler" -std=c++20 -I. -x c++-header "$work/prelude.h" -o "$work/prelude.h.gch"

# With no source lines shown, the reason must be in the message itself.
quiet=-fno-diagnostics-show-caret
if [[ $compiler == clang* ]]; then quiet=-fno-caret-diagnostics; fi
compile() {
  "$compiler" -std=c++20 -I. -fsyntax-only "$quiet" -include "$work/prelude.h" "$1" >"$work/log" 2>&1
}

echo 'constexpr auto right = network(P(a) = {0.5, 0.4999}, P(b | a) = {"no", {1, 0}});' \
  >"$work/right.cc"
compile "$work/right.cc" || { cat "$work/log" && exit 1; }

awk -v work="$work" '/^== / { file = work "/wrong" ++count ".cc"; sub(/^==/, "//") }
                     file { print > file }' "$cases"
status=0
for source in "$work"/wrong*.cc; do
  reason=$(sed -n '1s|^// ||p' "$source")
  if compile "$source" || ! grep -qF "$reason" "$work/log"; then
    echo "FAILED: no such error from this model" && cat "$source" "$work/log"
    status=1
  fi
done
exit "$status"
