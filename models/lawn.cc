// Why is the grass wet? The smallest tour of the DSL: tables, cases and a noisy gate.
#include "problp.h"

using namespace problp::dsl;

constexpr auto cloudy = variable<"Cloudy", "no", "yes">;
constexpr auto sprinkler = variable<"Sprinkler", "off", "on">;
constexpr auto rain = variable<"Rain", "no", "yes">;
constexpr auto grass = variable<"Grass", "dry", "wet">;
constexpr auto slippery = variable<"Slippery", "no", "yes">;

// clang-format off
constexpr auto lawn = network(
    P(cloudy)             = {0.5, 0.5},
    P(sprinkler | cloudy) = {{0.5, 0.5},
                             {0.9, 0.1}},
    P(rain | cloudy)      = {{0.8, 0.2},
                             {0.2, 0.8}},
    P(grass | sprinkler, rain) = cases(
        when(sprinkler == "on" && rain == "yes") = {0.01, 0.99},
        when(sprinkler == "on" || rain == "yes") = {0.10, 0.90},
        otherwise                                = {1.00, 0.00}),
    P(slippery | grass, rain) = noisy_or(
        leak                  = 0.01,
        cause(grass == "wet") = 0.3,
        cause(rain == "yes")  = 0.5));
// clang-format on

PROBLP_MODEL(lawn);
