# Set by this repository's .bazelrc, and so never in a workspace that only uses ProbLP.
config_setting(
    name = "developing",
    define_values = {"problp": "developing"},
    visibility = ["//visibility:public"],
)
