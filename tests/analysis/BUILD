load("//tools/bazel:cc.bzl", "problp_test")

problp_test(
    name = "synthesize_test",
    srcs = ["synthesize_test.cc"],
    deps = [
        "//analysis:sweep",
        "//analysis:synthesize",
        "//dsl/network:sample",
        "//tests/support:shaped_networks",
    ],
)
