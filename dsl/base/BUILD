load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_dsl"])

problp_library(
    name = "base",
    srcs = [
        "names.cc",
        "parallel.cc",
        "real.cc",
    ],
    hdrs = [
        "error.h",
        "function.h",
        "id.h",
        "names.h",
        "parallel.h",
        "random.h",
        "real.h",
    ],
    linkopts = [
        "-lfmt",
        "-lmpfr",
        "-pthread",
    ],
)
