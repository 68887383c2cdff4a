load("//tools/bazel:cc.bzl", "problp_library")
load(":tool.bzl", "build_tool")

# The rules name these targets from their users' packages.
package(default_visibility = ["//visibility:public"])

build_tool(
    name = "problp",
    program = "//tools:problp",
)

problp_library(
    name = "export_main",
    srcs = ["export_main.cc"],
    deps = [
        "//:problp",
        "//dsl/formats:read_model",
    ],
)

# It shares no code with what it checks.
problp_library(
    name = "harness",
    testonly = True,
    srcs = ["harness.cc"],
    hdrs = ["harness.h"],
    # Optimising its JSON library would take longer than every run of it.
    copts = [
        "-O0",
        "-U_FORTIFY_SOURCE",
    ],
    linkopts = [
        "-lfmt",
        "-lmpfr",
    ],
)
