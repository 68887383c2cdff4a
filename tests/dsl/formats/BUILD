load("//tools/bazel:cc.bzl", "problp_test")

problp_test(
    name = "json_model_test",
    srcs = ["json_model_test.cc"],
    deps = [
        "//dsl/formats:read_model",
        "//dsl/network",
    ],
)
