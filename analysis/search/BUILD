load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_backends"])

problp_library(
    name = "search",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    deps = [
        "//backends/bounds",
        "//backends/exact:ranges",
        "//backends/numbers",
        "//dsl/base",
        "//dsl/compile",
    ],
)
