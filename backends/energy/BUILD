load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_backends"])

genrule(
    name = "built_in_prices",
    srcs = ["osu018.prices"],
    outs = ["osu018.prices.inc"],
    cmd = """(echo 'R"prices('; cat $<; echo ')prices"') >$@""",
)

problp_library(
    name = "energy",
    srcs = [
        "activity.cc",
        "activity.h",
        "energy.cc",
        "prices.cc",
        ":built_in_prices",
    ],
    hdrs = [
        "energy.h",
        "prices.h",
    ],
    deps = [
        "//backends/numbers",
        "//backends/rtl",
        "//dsl/formats:source",
    ],
)
