#!/bin/bash
# Classifiers, explanations, several targets and raw inputs on the command line.
set -euo pipefail
PROBLP=$(realpath "$1")
cd "$TEST_TMPDIR"

cat >fan.net <<'MODEL'
net {}
node Dust { states = ("no" "yes"); }
node Worn { states = ("no" "yes"); }
node Heat { states = ("'(-inf-0.3]'" "'(0.3-40]'" "'(40-inf)'"); }
potential (Dust) { data = (0.6 0.4); }
potential (Worn) { data = (0.9 0.1); }
potential (Heat | Dust Worn) { data = (((0.5 0.5 0) (0.1 0.6 0.3)) ((0.25 0.5 0.25) (0 0.2 0.8))); }
MODEL
printf 'Heat\n0.3\n0.31\n55\n?\n' >rows.csv

fail() {
  echo "FAILED: $*" >&2
  cat messages >&2
  exit 1
}

# prints EXPECTED ARGUMENTS...: the lines, joined by spaces.
prints() {
  local printed
  printed=$("$PROBLP" "${@:2}" 2>messages | paste -sd' ') || fail "${*:2}"
  [[ $printed =~ ^$1$ ]] || fail "${*:2} printed $printed"
}

# reports TEST FLAGS...
reports() {
  "$PROBLP" analyze fan.net --relative 0.01 --json "${@:2}" 2>messages | jq --exit-status "$1" >/dev/null || fail "$*"
}

# refuses STATUS MESSAGE FLAGS...
refuses() {
  local status=0
  "$PROBLP" analyze fan.net --relative 0.01 "${@:3}" >results 2>messages || status=$?
  if ((status != $1)) || ! grep -qE -- "$2" messages || [[ -s results ]]; then fail "status $status for ${*:3}"; fi
}

# Pr(Dust = no) is 0.754, 0.619, 0.129 and 0.6.
classify=(fan.net --query classify --target Dust --optional Heat --evidence rows.csv)
prints 'Dust,status no,ok no,ok yes,ok no,ok' infer "${classify[@]}"
prints 'Dust,confident,status no,yes,ok no,no,ok yes,yes,ok no,no,ok' \
  simulate "${classify[@]}" --threshold 0.7 --absolute 0.01
prints 'Dust,status 0,ok 0,ok 1,ok 0,ok' simulate "${classify[@]}" --absolute 0.01 --codes --raw 12:0.1
printf 'Dust,Worn,Heat\n?,?,55\nno,no,55\n' >whole.csv
prints "probability,Dust,Worn,Heat,status 9.0+[0-9]{2}e-02,yes,no,'\(40-inf\)',ok 0.0+e\+00,,,,impossible" \
  infer fan.net --query mpe --explain --evidence whole.csv
prints 'Dust=no,Dust=yes,Worn=no,Worn=yes,status .* 1.2857.*,8.714.*,6.428.*,3.571.*,ok .*' \
  infer fan.net --target @roots --optional Heat --evidence rows.csv

reports '.query == "classify" and .threshold == 0.6 and .target == "Dust"
  and [.outputs[] | [.label, .bits, .format]] == [["Dust", 1, {system: "state", states: ["no", "yes"]}],
    ["confident", 1, {system: "state", states: ["no", "yes"]}]]' --query classify --target Dust --threshold 0.6
reports '.targets == ["Worn", "Dust"] and .target == null and .outputs[0].label == "Worn=no"' --target Worn,Dust
reports '.method == "paper" and (.outputs | length) == 4' --target Worn,Dust --method paper
reports '[.outputs[].label] == ["probability", "Dust", "Worn"]' --query mpe --explain --observe Heat
# 3 tenths are on the boundary, though not in doubles.
for raw in Heat:12:0.1 12:0.1 @all:12:0.1:0; do
  reports '.inputs[0] | .bits == 12 and [.raw.bins[] | [.first, .last]] ==
    [[-2048, -2048], [-2047, 3], [4, 400], [401, 2047]] and .raw.bins[0].state == null' \
    --target Dust --optional Heat --raw $raw
done
"$PROBLP" generate fan.net --target Dust --raw Heat:9:0.5:-20 --relative 0.01 --name fan --out out 2>messages
grep -q 'typedef int16_t fan_state_t' out/fan.h || fail 'the type of a raw input'
grep -q 'FAN_HEAT_MISSING (-255 - 1)' out/fan.h || fail 'the missing integer'

# With nothing left to explain, impossible evidence still has no explanation.
tail -n 1 whole.csv | cat <(head -n 1 whole.csv) - >impossible.csv
prints 'probability,status 0,impossible' \
  simulate fan.net --explain --observe @all --relative 0.01 --codes --evidence impossible.csv
sed 's/Dust/status/g; s/Worn/confident/g' fan.net >names.net
prints 'probability,status_state,confident,Heat,status .*' infer names.net --explain --evidence rows.csv
prints 'confident_state,confident,status .*' infer names.net --target confident --threshold 0.5 --evidence rows.csv
prints '.*' simulate "${classify[@]}" --absolute 0.01 --raw Heat:8:0.1
grep -q 'rows.csv:3: the reading 0.31 of Heat .* nearest integer, 3,' messages || fail 'a reading between integers'
grep -q 'reaches 1 of the 3 states of Heat' messages || fail 'a state out of reach'
reports '.inputs[0].bits == 9' --target Dust --observe Heat --raw 12:0.1,Heat:9:0.5

refuses 2 'needs a target' --query classify
refuses 2 'between 0 and 1' --query classify --target Dust --threshold 60
refuses 2 'only a classifier' --query conditional --target Dust --threshold 0.5
refuses 2 'only an mpe' --query marginal --explain
refuses 2 'paper method has no classifier' --query classify --target Dust --method paper
refuses 2 'VAR:BITS:SCALE' --raw Heat:12
refuses 2 '2 to 32 bits' --raw Heat:40:1
refuses 2 'other than 0' --raw Heat:12:0
refuses 1 'Dust cannot be raw.*no. is not an interval' --raw Dust:12:1
refuses 1 'Heat is not an input' --observe Dust --raw Heat:12:1
refuses 1 'nearest is .Heat' --raw Haet:12:1
