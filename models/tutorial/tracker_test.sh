#!/bin/bash
# Runs the firmware in QEMU. Its decisions must be those of exact inference on the same readings.
set -euo pipefail

exact=$(tools/problp infer models/tutorial/gait.problp.json --target Activity --threshold 0.6 \
  --evidence - <<EOF | sed '1d; s/,ok$//'
Sway,Bounce,Tilt
0.20,0.15,-6.10
1.50,2.30,0.40
3.40,6.20,4.10
2.35,3.95,1.50
0.70,0.80,-1.50
20.47,0,-20.48
EOF
)
printed=$(timeout 60 qemu-system-arm -M microbit -display none -serial none -monitor none \
  -semihosting -kernel models/tutorial/tracker.elf 2>&1)
echo "$printed"
diff <(echo "$printed") <(echo "$exact")
[[ $(head -n 3 <<<"$printed" | xargs) == "resting,yes walking,yes running,yes" ]]
