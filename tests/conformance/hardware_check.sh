#!/bin/bash
# The generated Verilog under outside tools: its own testbench in Icarus, the AXI4-Stream wrapper
# under cocotb, and Verilator's and slang's lint.
# shellcheck source=tests/conformance/common.sh
source "$(dirname "$0")/common.sh"

"$ROOT/tools/setup.sh" test hardware
# cocotb finds its packages through this.
export VIRTUAL_ENV=$VENV PYTHONDONTWRITEBYTECODE=1

# generates NAME TOLERANCE_FLAGS MODEL QUERY...: the files, and sampled evidence with its codes.
generates() {
  local folder=$SCRATCH/$1 tolerance
  read -ra tolerance <<<"$2"
  {
    "$PROBLP" generate "${@:3}" "${tolerance[@]}" --name "$1" --out "$folder" --axi --testbench &&
      "$PROBLP" sample "${@:3}" --rows 150 --missing 0.1 >"$folder/evidence.csv" &&
      "$PROBLP" simulate "${@:3}" "${tolerance[@]}" --evidence "$folder/evidence.csv" --codes \
        >"$folder/codes.csv"
  } 2>"$SCRATCH/messages" || fails "generating $1"
}

# passes NAME COMMAND...: in the design's folder.
passes() {
  (cd "$SCRATCH/$1" && "${@:2}") >"$SCRATCH/messages" 2>&1 || fails "$*"
}

run_testbench() {
  iverilog -g2005 -o bench "$1_tb.v" "$1.v" && vvp -n bench | grep '^PASS'
}

check_design() {
  check generates "$@"
  check passes "$1" run_testbench "$1"
  check passes "$1" verilator --lint-only -Wall "$1_axi.v" "$1.v"
  check passes "$1" "$VENV/bin/python" "$ROOT/tests/conformance/slang_lint.py" "$1_axi.v" "$1.v"
  check passes "$1" "$VENV/bin/python" "$ROOT/tests/conformance/axi_stream.py" "$SCRATCH/$1" "$1"
}

uiwads=("$SHARED/data/paper/UIWADS_NaiveBayes3F_class1.net" --target Class --optional @leaves)
check_design walker "--relative 0.01" "${uiwads[@]}"
check_design shallow "--absolute 0.01 --system fixed --stages 1" "${uiwads[@]}"
check_design deep "--relative 0.01 --system float --stages 6" "${uiwads[@]}"
summarize
