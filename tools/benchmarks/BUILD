load("//tools/bazel:cc.bzl", "problp_binary")

problp_binary(
    name = "compiler",
    testonly = True,
    srcs = ["compiler.cc"],
    deps = [
        "//backends/exact",
        "//dsl/compile",
        "//dsl/formats:read_model",
        "//tests/support:shaped_networks",
    ],
)
