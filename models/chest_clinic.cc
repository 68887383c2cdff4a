// The chest clinic of Lauritzen and Spiegelhalter (1988), also known as Asia: is a patient's
// shortness of breath due to tuberculosis, lung cancer or bronchitis? Its numbers are fictitious.
#include "problp.h"

using namespace problp::dsl;

constexpr auto asia = variable<"VisitToAsia", "no", "yes">;
constexpr auto smoker = variable<"Smoker", "no", "yes">;
constexpr auto tuberculosis = variable<"Tuberculosis", "no", "yes">;
constexpr auto cancer = variable<"LungCancer", "no", "yes">;
constexpr auto bronchitis = variable<"Bronchitis", "no", "yes">;
constexpr auto either = variable<"TuberculosisOrCancer", "no", "yes">;
constexpr auto x_ray = variable<"XRay", "normal", "abnormal">;
constexpr auto dyspnoea = variable<"Dyspnoea", "no", "yes">;

// clang-format off
constexpr auto chest_clinic = network(
    P(asia)                = {0.99, 0.01},
    P(smoker)              = {0.50, 0.50},
    P(tuberculosis | asia) = {{0.99, 0.01}, {0.95, 0.05}},
    P(cancer | smoker)     = {{0.99, 0.01}, {0.90, 0.10}},
    P(bronchitis | smoker) = {{0.70, 0.30}, {0.40, 0.60}},
    P(either | tuberculosis, cancer) = cases(
        when(tuberculosis == "yes" || cancer == "yes") = "yes",
        otherwise                                      = "no"),
    P(x_ray | either)      = {{0.95, 0.05}, {0.02, 0.98}},
    P(dyspnoea | either, bronchitis) = cases(
        when(either == "yes" && bronchitis == "yes") = {0.1, 0.9},
        when(either == "yes")                        = {0.3, 0.7},
        when(bronchitis == "yes")                    = {0.2, 0.8},
        otherwise                                    = {0.9, 0.1}));
// clang-format on

PROBLP_MODEL(chest_clinic);
