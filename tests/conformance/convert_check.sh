#!/bin/bash
# A converted network gives the expected answers of its original.
# shellcheck source=tests/conformance/common.sh
source "$(dirname "$0")/common.sh"
cd "$SHARED" || exit

# converts SUFFIX MODEL, then the rest of its line of cases.tsv
converts() {
  local converted=$SCRATCH/converted.$1
  "$PROBLP" convert "$2" --out "$converted" 2>"$SCRATCH/messages" || fails "$2 to .$1" || return
  agrees "$converted" "${@:3}" || fails "that was $2"
}

# Circuits and Markov networks have no conditional tables. The largest networks would add only time.
while IFS='|' read -r -a fields; do
  model=${fields[0]}
  if [[ ${fields[1]} != conditional || $model == *.ac ]] || grep -qs MARKOV "$model" ||
    (($(zcat -f "$model" | wc -c) > 200000)); then continue; fi
  for suffix in bif net xml; do check converts $suffix "${fields[@]}"; done
done < <(cases)
summarize
