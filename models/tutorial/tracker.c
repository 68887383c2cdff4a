/* An activity tracker's firmware. It replays a few samples where a real one would read its sensors,
 * which count in hundredths. */
#include "activity_mcu.h"
#include "models/firmware/board.h"

static const activity_mcu_state_t kSamples[][ACTIVITY_MCU_INPUT_COUNT] = {
    /* Sway, Bounce, Tilt */
    {20, 15, -610},  {150, 230, 40}, {340, 620, 410},
    {235, 395, 150}, {70, 80, -150}, {2047, 0, -2048},
};

static const char* const kActivities[] = {
    [ACTIVITY_MCU_ACTIVITY_RESTING] = "resting",
    [ACTIVITY_MCU_ACTIVITY_WALKING] = "walking",
    [ACTIVITY_MCU_ACTIVITY_RUNNING] = "running",
};

int main(void) {
  for (unsigned i = 0; i < sizeof kSamples / sizeof kSamples[0]; ++i) {
    activity_mcu_code_t result[ACTIVITY_MCU_OUTPUT_COUNT];
    if (activity_mcu_infer(kSamples[i], result) != ACTIVITY_MCU_OK) return 1;
    print(kActivities[result[ACTIVITY_MCU_OUT_ACTIVITY]]);
    print(result[ACTIVITY_MCU_OUT_CONFIDENT] ? ",yes\n" : ",no\n");
  }
  return 0;
}
