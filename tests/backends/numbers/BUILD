load("//tools/bazel:cc.bzl", "problp_test")

problp_test(
    name = "arithmetic_test",
    srcs = ["arithmetic_test.cc"],
    deps = ["//backends/numbers"],
)
