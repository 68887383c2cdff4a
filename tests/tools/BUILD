sh_test(
    name = "design_commands_test",
    srcs = ["design_commands_test.sh"],
    args = ["$(rootpath //tools:problp)"],
    data = ["//tools:problp"],
)

sh_test(
    name = "decisions_test",
    srcs = ["decisions_test.sh"],
    args = ["$(rootpath //tools:problp)"],
    data = ["//tools:problp"],
)

sh_test(
    name = "streaming_test",
    srcs = ["streaming_test.sh"],
    args = ["$(rootpath //tools:problp)"],
    data = ["//tools:problp"],
)
