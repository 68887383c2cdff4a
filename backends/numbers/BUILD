load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//backends:__subpackages__", "//:above_backends"])

problp_library(
    name = "numbers",
    srcs = [
        "code_range.cc",
        "datapath.cc",
        "design.cc",
        "fit.cc",
        "fixed.cc",
        "floating.cc",
        "format.cc",
        "log.cc",
        "log_add_fit.cc",
        "log_add_table.cc",
        "whole.cc",
    ],
    hdrs = [
        "arithmetic.h",
        "by_unit.h",
        "code_range.h",
        "datapath.h",
        "design.h",
        "fit.h",
        "fixed.h",
        "floating.h",
        "format.h",
        "interval.h",
        "log.h",
        "log_add_table.h",
        "operator.h",
        "whole.h",
    ],
    deps = [
        "//dsl/base",
        "//dsl/circuit",
    ],
)
