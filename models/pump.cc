// A battery-powered monitor on a centrifugal pump asks how worn the bearing is. Each of its sensors
// also answers to something harmless, so no one reading tells.
//
// Illustrative: the numbers are invented. Do not maintain a real pump by them.
#include "problp.h"

using namespace problp::dsl;

// What the monitor is told.
constexpr auto load = variable<"Load", "light", "rated", "heavy">;

// What it cannot see.
constexpr auto lubricant = variable<"Lubricant", "fresh", "degraded">;
constexpr auto alignment = variable<"Alignment", "true", "off">;
constexpr auto inlet = variable<"Inlet", "clear", "clogged">;
constexpr auto cavitation = variable<"Cavitation", "no", "yes">;
constexpr auto bearing = variable<"Bearing", "good", "worn", "failing">;

// What it measures.
constexpr auto shaft_vibration = variable<"ShaftVibration", "low", "raised", "high">;
constexpr auto impacts = variable<"Impacts", "none", "some", "many">;
constexpr auto temperature = variable<"Temperature", "normal", "warm", "hot">;
constexpr auto ultrasound = variable<"Ultrasound", "quiet", "loud">;
constexpr auto current = variable<"Current", "low", "nominal", "high">;
constexpr auto pressure = variable<"Pressure", "steady", "fluttering">;
constexpr auto flow = variable<"Flow", "normal", "reduced">;

// clang-format off
constexpr auto pump = network(
    P(load)      = {0.25, 0.60, 0.15},
    P(lubricant) = {0.85, 0.15},
    P(alignment) = {0.92, 0.08},
    P(inlet)     = {0.95, 0.05},

    P(cavitation | inlet, load) = noisy_or(
        leak                      = 0.005,
        cause(inlet == "clogged") = 0.60,
        cause(load == "heavy")    = 0.12),

    P(bearing | lubricant, alignment) = noisy_max(
        leak                           = {0.965, 0.03, 0.005},
        cause(lubricant == "degraded") = {0.70,  0.23, 0.07},
        cause(alignment == "off")      = {0.78,  0.18, 0.04}),

    P(shaft_vibration | alignment, bearing) = cases(
        when(alignment == "off" && bearing != "good")    = {0.02, 0.23, 0.75},
        when(alignment == "off" || bearing == "failing") = {0.08, 0.52, 0.40},
        when(bearing == "worn")                          = {0.66, 0.30, 0.04},
        otherwise                                        = {0.93, 0.06, 0.01}),

    P(impacts | bearing, cavitation) = noisy_max(
        leak                        = {0.96, 0.035, 0.005},
        cause(bearing == "worn")    = {0.22, 0.63,  0.15},
        cause(bearing == "failing") = {0.02, 0.16,  0.82},
        cause(cavitation == "yes")  = {0.35, 0.45,  0.20}),

    P(temperature | bearing, lubricant, load) = noisy_max(
        leak                           = {0.95, 0.045, 0.005},
        cause(bearing == "worn")       = {0.72, 0.25,  0.03},
        cause(bearing == "failing")    = {0.10, 0.35,  0.55},
        cause(lubricant == "degraded") = {0.55, 0.40,  0.05},
        cause(load == "heavy")         = {0.60, 0.37,  0.03}),

    P(ultrasound | lubricant, cavitation) = noisy_or(
        leak                           = 0.03,
        cause(lubricant == "degraded") = 0.75,
        cause(cavitation == "yes")     = 0.90),

    P(current | load, bearing) = cases(
        when(load == "heavy")                         = {0.01, 0.19, 0.80},
        when(load == "rated" && bearing == "failing") = {0.02, 0.58, 0.40},
        when(load == "rated")                         = {0.05, 0.90, 0.05},
        when(bearing == "failing")                    = {0.50, 0.47, 0.03},
        otherwise                                     = {0.85, 0.14, 0.01}),

    P(pressure | cavitation) = {{0.97, 0.03}, {0.15, 0.85}},
    P(flow | inlet)          = {{0.96, 0.04}, {0.20, 0.80}});
// clang-format on

PROBLP_MODEL(pump);
