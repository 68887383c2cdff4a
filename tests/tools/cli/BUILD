load("//tools:defs.bzl", "problp_learn")

problp_learn(
    name = "learned",
    src = "examples.csv",
    ignore = ["Day"],
    target = "Fault",
)

problp_learn(
    name = "refitted",
    src = "examples.csv",
    model = ":learned",
    smoothing = "0",
)

sh_test(
    name = "files_test",
    srcs = ["files_test.sh"],
    args = ["$(rootpath %s)" % each for each in [
        "//tools:problp",
        "examples.csv",
        ":refitted",
    ]],
    data = [
        "examples.csv",
        ":refitted",
        "//tools:problp",
    ],
)
