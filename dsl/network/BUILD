load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_dsl"])

problp_library(
    name = "network",
    srcs = [
        "model.cc",
        "query.cc",
    ],
    hdrs = [
        "model.h",
        "network.h",
        "query.h",
    ],
    deps = [
        "//dsl/base",
        "//dsl/circuit",
    ],
)
