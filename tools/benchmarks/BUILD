load("//tools/bazel:cc.bzl", "problp_binary", "problp_library")

problp_binary(
    name = "compiler",
    testonly = True,
    srcs = ["compiler.cc"],
    deps = [
        ":harness",
        "//backends/exact",
        "//dsl/compile",
        "//dsl/formats:read_model",
        "//tests/support:shaped_networks",
    ],
)

problp_library(
    name = "harness",
    srcs = ["harness.cc"],
    hdrs = [
        "harness.h",
        "paper_files.h",
    ],
    deps = ["//dsl/base"],
)

problp_binary(
    name = "paper",
    srcs = ["paper.cc"],
    deps = [
        ":harness",
        "//analysis:sweep",
        "//dsl/formats:evidence",
        "//dsl/formats:read_model",
        "//dsl/network:sample",
    ],
)

problp_binary(
    name = "tight",
    testonly = True,
    srcs = ["tight.cc"],
    deps = [
        ":harness",
        "//analysis:synthesize",
        "//dsl/formats:read_model",
        "//tests/support:shaped_networks",
    ],
)

problp_binary(
    name = "hardware",
    srcs = ["hardware.cc"],
    deps = [
        ":harness",
        "//analysis:synthesize",
        "//dsl/formats:read_model",
        "//dsl/network:sample",
        "//tools/gates",
    ],
)
