load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = [
    "//:above_backends",
    "//backends:__subpackages__",
])

problp_library(
    name = "energy",
    srcs = ["energy.cc"],
    hdrs = ["energy.h"],
    deps = ["//backends/numbers"],
)
