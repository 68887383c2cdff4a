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

problp_library(
    name = "floating_c",
    srcs = ["floating_c.cc"],
    hdrs = ["floating_c.h"],
    visibility = [":__subpackages__"],
    deps = ["//dsl/circuit"],
)

problp_binary(
    name = "throughput",
    srcs = ["throughput.cc"],
    deps = [
        ":floating_c",
        ":harness",
        "//analysis:synthesize",
        "//backends/batch",
        "//dsl/formats:read_model",
        "//dsl/network:sample",
        "//tools/gates:process",
    ],
)

problp_binary(
    name = "effort",
    testonly = True,
    srcs = ["effort.cc"],
    deps = [
        ":harness",
        "//analysis:report",
        "//backends/exact",
        "//backends/simulator",
        "//dsl/formats:read_model",
        "//tests/support:shaped_networks",
    ],
)

problp_binary(
    name = "decisions",
    srcs = ["decisions.cc"],
    deps = [
        ":harness",
        "//analysis:synthesize",
        "//backends/exact",
        "//backends/simulator",
        "//dsl/formats:evidence",
        "//dsl/formats:read_model",
    ],
)
