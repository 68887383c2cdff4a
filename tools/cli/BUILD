load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = [
    "//tests:__subpackages__",
    "//tools:__subpackages__",
])

problp_library(
    name = "command",
    srcs = [
        "command.cc",
        "design_options.cc",
        "model_options.cc",
        "output.cc",
        "progress.cc",
    ],
    hdrs = [
        "command.h",
        "design_options.h",
        "model_options.h",
        "output.h",
        "progress.h",
    ],
    deps = [
        "//analysis:synthesize",
        "//backends/batch",
        "//dsl/compile",
        "//dsl/formats:evidence",
        "//dsl/formats:read_model",
        "//dsl/formats:source",
        "//dsl/network",
    ],
)

problp_library(
    name = "commands",
    srcs = [
        "analyze.cc",
        "answer_rows.cc",
        "answer_rows.h",
        "commands.cc",
        "commands.h",
        "convert.cc",
        "decision_check.cc",
        "decision_check.h",
        "generate.cc",
        "gates.cc",
        "infer.cc",
        "learn.cc",
        "model_output.cc",
        "model_output.h",
        "sample.cc",
        "simulate.cc",
        "sweep.cc",
        "vectors.cc",
    ],
    deps = [
        ":command",
        "//analysis:report",
        "//analysis:sweep",
        "//backends/batch",
        "//backends/c",
        "//backends/exact",
        "//backends/exact:ranges",
        "//backends/naming",
        "//backends/verilog",
        "//dsl/formats:training",
        "//dsl/formats:write_model",
        "//dsl/network:learn",
        "//backends/simulator",
        "//dsl/network:sample",
        "//tools/gates",
    ],
)

exports_files(["main.cc"])
