# shellcheck shell=bash disable=SC2034  # The checks that source this file use the variables.
# What every check starts with. Its arguments are the program and the folder of shared files.

set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../tools/common.sh"

PROBLP=$(realpath "$1")
SHARED=$(realpath "$2")
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT

# same_answers TOLERANCE EXPECTED: whether standard input is that table, within a relative tolerance.
same_answers() {
  awk -F, -v tolerance="$1" -v expected="$2" -f "$ROOT/tests/conformance/same_answers.awk"
}

# fails WHAT: says what failed, with the program's last messages.
fails() {
  echo "wrong: $1" >&2
  tail -n 3 "$SCRATCH/messages" >&2
  return 1
}

# agrees MODEL QUERY TARGET OPTIONAL EVIDENCE ANSWERS: one line of cases.tsv, within 2 GB.
agrees() (
  ulimit -v $((2 << 20))
  "$PROBLP" infer "$1" --query "$2" ${3:+--target "$3"} --optional "$4" --evidence "$5" \
    2>"$SCRATCH/messages" | same_answers 1e-9 "$6" || fails "$1 $2"
)

# Prints cases.tsv with | between its fields, since `read` would join tabs round an empty one.
cases() {
  tail -n +2 "$SHARED/expected/cases.tsv" | tr '\t' '|'
}
