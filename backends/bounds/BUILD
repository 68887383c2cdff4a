load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_backends"])

problp_library(
    name = "bounds",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    deps = [
        "//backends/exact",
        "//backends/numbers",
        "//backends/simulator",
        "//dsl/base",
        "//dsl/circuit",
        "//dsl/compile",
    ],
)
