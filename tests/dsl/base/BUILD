load("//tools/bazel:cc.bzl", "problp_test")

problp_test(
    name = "real_test",
    srcs = ["real_test.cc"],
    deps = ["//dsl/base"],
)
