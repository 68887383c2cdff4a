exports_files([".clang-tidy"])

package_group(
    name = "above_dsl",
    includes = [":above_backends"],
    packages = [
        "//backends/...",
        "//dsl/...",
    ],
)

package_group(
    name = "above_backends",
    includes = [":above_analysis"],
    packages = ["//analysis/..."],
)

package_group(
    name = "above_analysis",
    packages = [
        "//",
        "//models/...",
        "//tests/...",
        "//tools/...",
    ],
)
