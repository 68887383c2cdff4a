load("@rules_cc//cc:defs.bzl", "cc_library")

package(default_visibility = ["//visibility:public"])

exports_files(["verilator_bin"])

cc_library(
    name = "runtime",
    srcs = [
        "include/verilated.cpp",
        "include/verilated_threads.cpp",
    ],
    hdrs = glob(["include/**/*.h"]),
    copts = [
        "-std=c++17",
        "-O1",
        "-w",
    ],
    includes = [
        "include",
        "include/vltstd",
    ],
    linkopts = ["-pthread"],
    linkstatic = True,
)
