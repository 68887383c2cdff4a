load("//tools/bazel:cc.bzl", "problp_library")

package(
    default_testonly = True,
    default_visibility = ["//:above_analysis"],
)

problp_library(
    name = "doctest_main",
    srcs = ["doctest_main.cc"],
)
