load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = [
    "//:above_backends",
    "//backends:__subpackages__",
])

problp_library(
    name = "exact",
    srcs = ["exact.cc"],
    hdrs = ["exact.h"],
    deps = ["//dsl/circuit"],
)

problp_library(
    name = "ranges",
    srcs = [
        "exact_range.cc",
        "slack.cc",
    ],
    hdrs = [
        "exact_range.h",
        "slack.h",
    ],
    deps = [
        "//backends/numbers",
        "//dsl/compile",
    ],
)
