load("//tools/bazel:cc.bzl", "problp_test")

problp_test(
    name = "json_model_test",
    srcs = ["json_model_test.cc"],
    deps = [
        "//dsl/formats:read_model",
        "//dsl/network",
    ],
)

problp_test(
    name = "model_files_test",
    srcs = ["model_files_test.cc"],
    deps = [
        "//backends/exact",
        "//dsl/compile",
        "//dsl/formats:read_model",
        "//dsl/formats:write_model",
        "//tests/support:brute_force",
        "//tests/support:messages",
        "//tests/support:random_network",
    ],
)

problp_test(
    name = "csv_files_test",
    srcs = ["csv_files_test.cc"],
    deps = [
        "//dsl/formats:evidence",
        "//dsl/formats:training",
        "//tests/support:messages",
    ],
)
