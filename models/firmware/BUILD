load("//tools:defs.bzl", "problp_c_library")
load(":microbit.bzl", "microbit_firmware")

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

microbit_firmware(
    name = "monitor",
    design = "bearing",
    main = "main.c",
)

exports_files([
    "board.c",
    "board.h",
    "microbit.ld",
])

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
