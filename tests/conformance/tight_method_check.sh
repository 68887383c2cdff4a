#!/bin/bash
# The tight method on public models: each witness replays, and the bound holds on independent answers.
# shellcheck source=tests/conformance/common.sh
source "$(dirname "$0")/common.sh"
cd "$SHARED" || exit

# largest_error COMPUTED EXACT: of two tables of answers, relative.
largest_error() {
  paste -d, "$1" "$2" | awk -F, 'NR > 1 {
    n = NF / 2
    if ($n != $NF) worst = 1e9
    for (i = 1; i < n; i++) {
      split($i, a, "e"); split($(n + i), b, "e")
      error = b[1] + 0 == 0 ? (a[1] + 0 != 0) * 1e9 : a[1] / b[1] * 10 ^ (a[2] - b[2]) - 1
      if (error < 0) error = -error
      if (error > worst) worst = error
    }
  } END { printf "%.17g", (NR > 1 ? worst : 1e9) }'
}

# keeps_promise MODEL TARGET MOST_RATIO [EXPECTED]: MOST_RATIO limits bound / witness.
keeps_promise() {
  local query=("$1" --target "$2" --optional @leaves) report=$SCRATCH/report.json rows=$SCRATCH/rows.csv
  "$PROBLP" analyze "${query[@]}" --relative 0.01 --json >"$report" 2>"$SCRATCH/messages" || fails "$1" || return
  jq --raw-output '.witness.evidence as $e | [.inputs[].variable] | ., map($e[.] // "?") | @csv' "$report" >"$rows"
  "$PROBLP" simulate "${query[@]}" --relative 0.01 --evidence "$rows" >"$SCRATCH/computed"
  "$PROBLP" infer "${query[@]}" --evidence "$rows" >"$SCRATCH/exact"
  local replayed observed=0
  replayed=$(largest_error "$SCRATCH/computed" "$SCRATCH/exact")
  if (($# > 3)); then
    "$PROBLP" simulate "${query[@]}" --relative 0.01 --evidence "expected/$4.evidence.csv" >"$SCRATCH/computed"
    observed=$(largest_error "$SCRATCH/computed" "expected/$4.conditional.csv")
  fi
  jq --exit-status "($replayed / .witness.error - 1 | fabs) < 1e-6 and $replayed <= .bound and $observed <= .bound
    and .bound <= 0.01 and .bound <= $3 * .witness.error" "$report" >/dev/null ||
    fails "$1: replayed $replayed, observed $observed, report $(jq -c '[.bound, .witness.error]' "$report")"
}

warns_of_constant() {
  "$PROBLP" analyze data/paper/HAR_NaiveBayes26F.net --observe @leaves --absolute 0.01 >/dev/null 2>"$SCRATCH/messages"
  grep -q 'met by the constant 0.*relative' "$SCRATCH/messages" || fails "no warning of a vacuous tolerance"
}

explains_jointly() {
  [[ $(printf 'First\n?\n' | "$PROBLP" "$@" inputs/explanation.bif --query mpe --explain --evidence - \
    2>"$SCRATCH/messages" | sed -n 2p) == *,b,x,ok ]] || fails "the explanation of explanation.bif"
}

check keeps_promise data/paper/HAR_NaiveBayes26F.net Class 2 paper_har
check keeps_promise data/paper/UNIMIB_NB_window10.net.ac Class 2 paper_unimib
check keeps_promise data/paper/UIWADS_NaiveBayes3F_class1.net Class 2 paper_uiwads
check keeps_promise data/paper/alarm.net HYPOVOLEMIA infinite paper_alarm
check keeps_promise inputs/wide_classifier.bif.gz Class infinite wide_classifier
check keeps_promise data/networks/child.bif.gz BirthAsphyxia infinite
check keeps_promise data/networks/insurance.bif.gz Age infinite
check keeps_promise data/networks/hepar2.bif.gz gallstones infinite
check warns_of_constant
check explains_jointly infer
check explains_jointly simulate --relative 0.01
summarize
