load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_dsl"])

problp_library(
    name = "language",
    srcs = ["staged.cc"],
    hdrs = glob(["*.h"]),
    deps = [
        "//dsl/base",
        "//dsl/network",
    ],
)
