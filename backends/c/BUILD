load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_backends"])

PUBLIC_HEADERS = [
    "c.h",
    "cost.h",
]

problp_library(
    name = "c",
    srcs = glob(
        [
            "*.cc",
            "*.h",
        ],
        exclude = PUBLIC_HEADERS,
    ),
    hdrs = PUBLIC_HEADERS,
    deps = [
        "//backends/naming",
        "//backends/numbers",
        "//dsl/circuit",
    ],
)
