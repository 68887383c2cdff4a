load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_backends"])

problp_library(
    name = "verilog",
    srcs = [
        "axi.cc",
        "body.cc",
        "body.h",
        "notes.cc",
        "notes.h",
        "operator_modules.cc",
        "operator_modules.h",
        "ports.cc",
        "scope.cc",
        "scope.h",
        "testbench.cc",
        "verilog.cc",
    ],
    hdrs = [
        "axi.h",
        "ports.h",
        "testbench.h",
        "verilog.h",
    ],
    deps = [
        "//backends/naming",
        "//backends/numbers",
        "//backends/rtl",
        "//backends/simulator",
    ],
)
