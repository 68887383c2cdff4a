#!/bin/bash
# Evidence that is many pieces long, however it was saved.
set -euo pipefail
PROBLP=$(realpath "$1")
cd "$TEST_TMPDIR"

cat >tap.net <<'MODEL'
net {}
node Tap { states = ("shut" "open"); }
node Flow { states = ("none" "dröp, dröp" "full"); }
node Noise { states = ("no" "yes"); }
potential (Tap) { data = (0.7 0.3); }
potential (Flow | Tap) { data = ((0.9 0.09 0.01) (0.05 0.15 0.8)); }
potential (Noise | Tap) { data = ((0.8 0.2) (0.3 0.7)); }
MODEL
query=(tap.net --target Tap)

fail() {
  echo "FAILED: $*" >&2
  cat messages >&2
  exit 1
}

"$PROBLP" sample "${query[@]}" --rows 150000 --missing 0.2 >rows.csv
"$PROBLP" infer "${query[@]}" --evidence rows.csv --jobs 1 >answers 2>messages
# Equal rows, and only those, have equal answers.
[[ $(wc -l <answers) == 150001 && $(paste rows.csv answers | sort -u | wc -l) == 13 ]] || fail 'the answers'

same() {
  "$PROBLP" infer "${query[@]}" --evidence - --jobs 3 2>messages | cmp - answers || fail "$1"
}
same 'standard input' <rows.csv
sed 's/$/\r/' rows.csv | same 'DOS line ends'
tr '\n' '\r' <rows.csv | same 'old Mac line ends'
iconv -f UTF-8 -t UTF-16 rows.csv | gzip | same 'UTF-16 in gzip'
iconv -f UTF-8 -t WINDOWS-1252 rows.csv | same 'Windows-1252'
{ head -n 70000 rows.csv | gzip && tail -n +70001 rows.csv | gzip; } | same 'joined gzip files'
sed 's/$/,"a note\nof two lines"/' rows.csv | same 'line ends in quotes'

sed '123457s/.*/nome,no/' rows.csv >bad.csv
if "$PROBLP" simulate "${query[@]}" --relative 0.01 --evidence bad.csv >partial 2>messages ||
  ! grep -q 'bad.csv:123457: Flow has no state .nome' messages; then
  fail 'a bad row in the middle'
fi

# The evidence never ends, so only the closed pipe can stop the run.
first=$({ echo Noise && yes no; } | timeout 60 "$PROBLP" infer "${query[@]}" --evidence - 2>messages | head -n 2) || true
[[ $first == *ok && ! -s messages ]] || fail 'a closed pipe'

# A second of waiting for rows shows the bar on a terminal, and nowhere else.
slowly="(sleep 1.5 && cat rows.csv) | '$PROBLP' infer ${query[*]} --evidence - >late"
script --quiet --return --command "$slowly" /dev/null >messages </dev/null
grep -q '\[ *# *\] working' messages || fail 'no progress bar'
cmp late answers || fail 'the bar reached the answers'
