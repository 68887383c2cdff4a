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

problp_test(
    name = "bounds_test",
    srcs = ["bounds_test.cc"],
    deps = [
        ":guarantee",
        "//analysis/search",
        "//backends/bounds",
    ],
)

problp_test(
    name = "synthesis_test",
    srcs = ["synthesis_test.cc"],
    deps = [":guarantee"],
)

problp_test(
    name = "hardware_test",
    srcs = ["hardware_test.cc"],
    deps = [
        ":guarantee",
        "//tests/backends/verilog:bench",
    ],
)
