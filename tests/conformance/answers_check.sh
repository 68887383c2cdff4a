#!/bin/bash
# Exact answers: every line of expected/cases.tsv, and the authors' own values for HAR.
# shellcheck source=tests/conformance/common.sh
source "$(dirname "$0")/common.sh"
cd "$SHARED" || exit

# The authors give Pr(class, features) for the first rows, all on one line.
har_agrees() {
  local stem=data/paper/HAR_NaiveBayes26F.net
  { echo probability; tr -d '\r\n' <$stem.dat_gld | tr , '\n'; echo; } >"$SCRATCH/authors"
  head -n "$(wc -l <"$SCRATCH/authors")" $stem.dat |
    "$PROBLP" infer "$stem$1" --observe @all --evidence - 2>"$SCRATCH/messages" | cut -d, -f1 |
    same_answers 1e-12 "$SCRATCH/authors" || fails "$stem$1 against the authors' values"
}

while IFS='|' read -r -a fields; do
  check agrees "${fields[@]}"
done < <(cases)
check har_agrees ""
check har_agrees .ac
summarize
