load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = [
    "//:above_backends",
    "//backends:__subpackages__",
])

problp_library(
    name = "batch",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    linkopts = ["-lhwy"],
    # Highway has this file include itself, once for each instruction set.
    textual_hdrs = ["kernels.cc"],
    deps = [
        "//backends/exact",
        "//backends/exact:ranges",
        "//backends/numbers",
        "//dsl/base",
        "//dsl/circuit",
    ],
)
