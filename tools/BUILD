load("//tools/bazel:cc.bzl", "problp_binary")

problp_binary(
    name = "problp",
    srcs = ["//tools/cli:main.cc"],
    # Optimising CLI11 would cost much and gain nothing.
    copts = [
        "-O0",
        "-U_FORTIFY_SOURCE",
    ],
    visibility = ["//visibility:public"],
    deps = [
        "//dsl/base",
        "//tools/cli:command",
        "//tools/cli:commands",
    ],
)
