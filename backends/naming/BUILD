load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = [
    "//:above_backends",
    "//backends:__subpackages__",
])

problp_library(
    name = "naming",
    srcs = ["naming.cc"],
    hdrs = ["naming.h"],
    deps = ["//dsl/base"],
)
