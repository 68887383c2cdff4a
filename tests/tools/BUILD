sh_test(
    name = "design_commands_test",
    srcs = ["design_commands_test.sh"],
    args = ["$(rootpath //tools:problp)"],
    data = ["//tools:problp"],
)
