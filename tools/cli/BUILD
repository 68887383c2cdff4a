load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = [
    "//tests:__subpackages__",
    "//tools:__subpackages__",
])

problp_library(
    name = "command",
    srcs = [
        "command.cc",
        "model_options.cc",
        "output.cc",
    ],
    hdrs = [
        "command.h",
        "model_options.h",
        "output.h",
    ],
    deps = [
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
        "commands.cc",
        "commands.h",
        "convert.cc",
        "infer.cc",
        "learn.cc",
        "model_output.cc",
        "model_output.h",
        "sample.cc",
    ],
    deps = [
        ":command",
        "//backends/exact",
        "//dsl/formats:training",
        "//dsl/formats:write_model",
        "//dsl/network:learn",
        "//dsl/network:sample",
    ],
)

exports_files(["main.cc"])
