load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_backends"])

problp_library(
    name = "c",
    srcs = ["cost.cc"],
    hdrs = ["cost.h"],
    deps = [
        "//backends/numbers",
        "//dsl/circuit",
    ],
)
