// Names that a shell, a list or a careless emitter would take for something else.
#include "problp.h"

using namespace problp::dsl;

constexpr auto cost = variable<"$(cost) in $HOME", "*/ low /*", "back\\">;
constexpr auto size = variable<"Größe, \"net\"", "groß", "GROSS", "=1+1">;
constexpr auto dashes = variable<"--target", "it's", "?\?/", "two\nlines">;
constexpr auto keyword = variable<"int", "NULL", "%s%n">;
constexpr auto word = variable<"when", "a b", "a_b">;
constexpr auto clock_pin = variable<"clk", "only">;

// clang-format off
constexpr auto awkward = network(
    P(cost) = {0.3, 0.7},
    P(size | cost) = {{0.2, 0.3, 0.5}, {0.3333333, 0.3333333, 0.3333333}},
    P(dashes | cost, size) = noisy_max(
        weakest_first           = {"?\?/", "it's", "two\nlines"},
        leak                    = {0.1, 0.85, 0.05},
        cause(cost == "back\\") = "it's",
        cause(size != "groß")   = {0.5, 0.25, 0.25}),
    P(keyword | size) = noisy_or(effect = "NULL", leak = 1e-9, cause(size == "=1+1") = 0.6),
    P(word | dashes, size, cost) = cases(
        when(dashes == "?\?/")                     = "a b",
        when(size == "GROSS" && cost == "back\\") = {0.25, 0.75},
        otherwise                                 = {0.5, 0.5}),
    P(clock_pin | cost) = {"only", "only"});
// clang-format on

PROBLP_MODEL(awkward);
