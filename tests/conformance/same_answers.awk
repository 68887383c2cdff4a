# Compares a table of answers with the file `expected`. Mantissas and exponents are taken apart,
# since answers go far below the range of awk's numbers.

function near(a, b,    x, y, ratio) {
  split(tolower(a), x, "e")
  split(tolower(b), y, "e")
  if (x[1] + 0 == 0 || y[1] + 0 == 0) return x[1] + 0 == y[1] + 0
  ratio = x[1] / y[1] * 10 ^ (x[2] - y[2])
  return ratio >= 1 - tolerance && ratio <= 1 + tolerance
}

function is_number(text) { return text ~ /^[0-9.]+([eE][-+]?[0-9]+)?$/ }

function differ(why) {
  print "line " NR ": " why > "/dev/stderr"
  failed = 1
  exit 1
}

{
  if ((getline line < expected) <= 0) differ("one line too many")
  sub(/\r$/, "", line)
  if (split(line, wanted, ",") != NF) differ("got " $0 ", wanted " line)
  for (i = 1; i <= NF; i++) {
    same = is_number($i) && is_number(wanted[i]) ? near($i, wanted[i]) : $i == wanted[i]
    if (!same) differ("got " $i ", wanted " wanted[i])
  }
}

END { if (!failed && (NR == 0 || (getline line < expected) > 0)) differ("lines are missing") }
