load("//tools/bazel:cc.bzl", "problp_test")

problp_test(
    name = "builder_test",
    srcs = ["builder_test.cc"],
    deps = [
        "//backends/exact",
        "//dsl/circuit",
    ],
)
