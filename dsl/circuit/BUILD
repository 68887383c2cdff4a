load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_dsl"])

problp_library(
    name = "circuit",
    srcs = [
        "builder.cc",
        "circuit.cc",
        "signature.cc",
    ],
    hdrs = [
        "arithmetic.h",
        "builder.h",
        "circuit.h",
        "pool.h",
        "rows.h",
        "signature.h",
        "traverse.h",
    ],
    deps = ["//dsl/base"],
)
