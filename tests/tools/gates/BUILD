load("//tools/bazel:cc.bzl", "problp_test")

problp_test(
    name = "gates_test",
    srcs = ["gates_test.cc"],
    deps = [
        "//backends/energy",
        "//tools/gates",
    ],
)
