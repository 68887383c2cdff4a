#!/bin/bash
# Runs the firmware in QEMU. Its codes must be the simulator's, and its decisions the exact ones.
#
#   monitor_test.sh FIRMWARE READINGS PROBLP MODEL
set -euo pipefail

request=("$4" --target Bearing --observe Load --evidence "$2"
  --optional "ShaftVibration,Impacts,Temperature,Ultrasound")
codes=$("$3" simulate "${request[@]}" --relative 0.01 --device mcu --codes | sed '1d; s/,ok$//')
decisions=$("$3" infer "${request[@]}" | awk -F, 'NR > 1 { print ($3 >= 0.5 ? "stop the pump" : "run") }')

printed=$(timeout 60 qemu-system-arm -M microbit -display none -serial none -monitor none \
  -semihosting -kernel "$1" 2>&1)
echo "$printed"
diff <(echo "$printed") <(paste -d, <(echo "$codes") <(echo "$decisions"))
