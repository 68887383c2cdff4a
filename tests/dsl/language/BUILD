load("//tools/bazel:cc.bzl", "cc_headers", "problp_test")

problp_test(
    name = "language_test",
    srcs = ["language_test.cc"],
    deps = ["//dsl/language"],
)

cc_headers(
    name = "headers",
    library = "//dsl/language",
)

[
    sh_test(
        name = name + "_errors_test",
        srcs = ["compile_errors_test.sh"],
        args = [
            "$(location wrong_models.txt)",
            compiler,
        ],
        data = [
            "wrong_models.txt",
            ":headers",
        ],
    )
    for name, compiler in [
        ("gcc", "g++"),
        ("clang", "clang++-19"),
    ]
]
