/* A pump monitor's firmware, for the Cortex-M0 of a BBC micro:bit. It replays a few readings where
 * a real one would sample its sensors, and reports through semihosting. */
#include <stdint.h>

#include "bearing.h"
#include "models/firmware/board.h"

static const bearing_state_t kReadings[][BEARING_INPUT_COUNT] = {
    {[BEARING_IN_LOAD] = BEARING_LOAD_RATED,
     [BEARING_IN_SHAFTVIBRATION] = BEARING_SHAFTVIBRATION_LOW,
     [BEARING_IN_IMPACTS] = BEARING_IMPACTS_NONE,
     [BEARING_IN_TEMPERATURE] = BEARING_TEMPERATURE_NORMAL,
     [BEARING_IN_ULTRASOUND] = BEARING_ULTRASOUND_QUIET},
    {[BEARING_IN_LOAD] = BEARING_LOAD_HEAVY,
     [BEARING_IN_SHAFTVIBRATION] = BEARING_SHAFTVIBRATION_LOW,
     [BEARING_IN_IMPACTS] = BEARING_IMPACTS_SOME,
     [BEARING_IN_TEMPERATURE] = BEARING_TEMPERATURE_WARM,
     [BEARING_IN_ULTRASOUND] = BEARING_ULTRASOUND_LOUD},
    {[BEARING_IN_LOAD] = BEARING_LOAD_LIGHT,
     [BEARING_IN_SHAFTVIBRATION] = BEARING_SHAFTVIBRATION_HIGH,
     [BEARING_IN_IMPACTS] = BEARING_IMPACTS_MANY,
     [BEARING_IN_TEMPERATURE] = BEARING_TEMPERATURE_HOT,
     [BEARING_IN_ULTRASOUND] = BEARING_ULTRASOUND_MISSING},
};

int main(void) {
  const bearing_code_t alarm_level = bearing_threshold(BEARING_OUT_BEARING_FAILING, 0.5);
  for (unsigned i = 0; i < sizeof kReadings / sizeof kReadings[0]; ++i) {
    bearing_code_t result[BEARING_OUTPUT_COUNT];
    if (bearing_infer(kReadings[i], result) != BEARING_OK) return 1;
    for (unsigned output = 0; output < BEARING_OUTPUT_COUNT; ++output) {
      print_number(result[output]);
      print(",");
    }
    print(result[BEARING_OUT_BEARING_FAILING] >= alarm_level ? "stop the pump\n" : "run\n");
  }
  return 0;
}
