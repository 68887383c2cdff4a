load("//tools/bazel:cc.bzl", "problp_library", "problp_test")

package(default_testonly = True)

problp_library(
    name = "guarantee",
    srcs = ["guarantee.cc"],
    hdrs = ["guarantee.h"],
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//analysis:synthesize",
        "//backends/simulator",
        "//tests/support:brute_force",
        "//tests/support:property",
    ],
)

problp_library(
    name = "variations",
    srcs = ["variations.cc"],
    hdrs = ["variations.h"],
    deps = [
        "//analysis/search",
        "//tests/support:random_network",
    ],
)

problp_test(
    name = "batch_test",
    size = "large",
    srcs = ["batch_test.cc"],
    deps = [
        ":guarantee",
        ":variations",
        "//analysis:report",
        "//backends/batch",
        "//backends/exact",
        "//tests/support:shaped_networks",
    ],
)

problp_test(
    name = "decisions_test",
    size = "large",
    srcs = ["decisions_test.cc"],
    deps = [
        ":guarantee",
        ":variations",
        "//tests/backends/verilog:bench",
        "//tests/dsl/compile:agreement",
        "//tools/firmware:emulator",
        "//tools/firmware:host",
    ],
)

problp_test(
    name = "bounds_test",
    size = "large",
    srcs = ["bounds_test.cc"],
    deps = [
        ":guarantee",
        ":variations",
        "//backends/bounds",
    ],
)

problp_test(
    name = "synthesis_test",
    size = "large",
    srcs = ["synthesis_test.cc"],
    deps = [":guarantee"],
)

problp_test(
    name = "hardware_test",
    size = "large",
    srcs = ["hardware_test.cc"],
    deps = [
        ":guarantee",
        "//tests/backends/verilog:bench",
    ],
)
