load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_dsl"])

problp_library(
    name = "circuit",
    srcs = [
        "circuit.cc",
        "signature.cc",
    ],
    hdrs = [
        "circuit.h",
        "signature.h",
        "traverse.h",
    ],
    deps = ["//dsl/base"],
)
