load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_dsl"])

problp_library(
    name = "compile",
    hdrs = ["compile.h"],
    deps = [
        "//dsl/circuit",
        "//dsl/network",
    ],
)
