# One screen from a design's report. $checked is what its test printed.

def scale($digits): pow(10; $digits - 1 - (log10 | floor));
def shown: if . == 0 then 0 else scale(3) as $scale | (. * $scale | round) / $scale end;
def shown_up: if . == 0 then 0 else scale(4) as $scale | (. * $scale | ceil) / $scale end;
def padded($width): tostring | . + " " * ([$width - length, 1] | max);
def row($name; $text): ($name | padded(14)) + $text;
def as_flag: "\(.system):\(.integer_bits // .exponent_bits),\(.fraction_bits // .mantissa_bits)";

.system as $chosen
| (.tolerance | to_entries[0]) as $tolerance
| "How worn is a pump's bearing? (models/pump.cc; its numbers are illustrative)",
  "",
  row("Query"; "Pr(\(.target) | \(.inputs | length) inputs, of which \(.inputs | map(select(.optional)) | length) may be missing)"),
  row("Tolerance"; "\($tolerance.key) \($tolerance.value)"),
  "",
  row("Formats"; "widest        bound     energy (nJ)"),
  (.candidates[] | row(""; if .feasible
     then (.format | as_flag | padded(14)) + (.bound | shown_up | padded(10))
          + (.energy_nj | shown | tostring) + (if .system == $chosen then "  <- chosen" else "" end)
     else (.system | padded(14)) + .reason end)),
  "",
  row("Proven bound"; "\(.bound | shown_up) on every input (\(.proof) proof)"),
  ($checked | split("\n") | row("Verilator"; .[0]), row(""; .[1]), row("Observed"; .[2])),
  row("Energy"; "\(.energy_nj | shown) nJ per answer (modelled); 32-bit float takes \(.float32_energy_nj | shown) nJ, \(.float32_energy_nj / .energy_nj | shown) times as much"),
  row("Latency"; "\(.latency) clocks, at one answer per clock")
