load("//tools:defs.bzl", "problp_c_library")

problp_c_library(
    name = "bearing",
    model = "//models:pump",
    observe = ["Load"],
    optional = [
        "ShaftVibration",
        "Impacts",
        "Temperature",
        "Ultrasound",
    ],
    relative = "0.01",
    target = "Bearing",
)

# With an Arm toolchain registered, this would be a cc_binary that depends on :bearing.
genrule(
    name = "monitor",
    srcs = [
        "bearing.c",
        "bearing.h",
        "board.c",
        "board.h",
        "main.c",
        "microbit.ld",
    ],
    outs = ["monitor.elf"],
    cmd = " ".join([
        "arm-none-eabi-gcc -mcpu=cortex-m0 -O2 -std=c99 -Wall -Wextra -Wconversion -pedantic -Werror",
        "-I. -I$(RULEDIR) -nostdlib -T $(location microbit.ld)",
        "$(location main.c) $(location board.c) $(location bearing.c) -lgcc -o $@",
    ]),
)

FILES = [
    "monitor.elf",
    "readings.csv",
    "//tools:problp",
    "//models:pump",
]

sh_test(
    name = "monitor_test",
    size = "small",
    srcs = ["monitor_test.sh"],
    args = ["$(rootpath %s)" % file for file in FILES],
    data = FILES,
)
