load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_backends"])

problp_library(
    name = "synthesize",
    srcs = [
        "advice.cc",
        "advice.h",
        "forced.cc",
        "options.cc",
        "synthesize.cc",
    ],
    hdrs = [
        "forced.h",
        "options.h",
        "synthesize.h",
    ],
    deps = [
        "//analysis/search",
        "//backends/bounds",
        "//backends/c",
        "//backends/energy",
        "//backends/numbers",
        "//backends/rtl",
        "//dsl/base",
        "//dsl/compile",
        "//dsl/network",
    ],
)

problp_library(
    name = "report",
    srcs = [
        "report_json.cc",
        "report_text.cc",
    ],
    hdrs = ["report.h"],
    deps = [
        ":synthesize",
        "//backends/verilog",
    ],
)

problp_library(
    name = "sweep",
    srcs = [
        "sweep.cc",
        "sweep_plot.cc",
    ],
    hdrs = ["sweep.h"],
    deps = [
        ":synthesize",
        "//backends/bounds",
    ],
)
