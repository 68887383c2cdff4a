load("//models/firmware:microbit.bzl", "microbit_firmware")
load("//tools:defs.bzl", "problp_c_library", "problp_hw_library", "problp_learn")

problp_learn(name = "gait", src = "gait.csv", target = "Activity")

problp_hw_library(
    name = "activity", model = ":gait", evidence = "gait.csv",
    query = "classify", target = "Activity", threshold = "0.6",
    observe = ["@all"], raw = "12:0.01", absolute = "0.01",
)

problp_c_library(
    name = "activity_mcu", model = ":gait",
    query = "classify", target = "Activity", threshold = "0.6",
    observe = ["@all"], raw = "12:0.01", absolute = "0.01",
)

microbit_firmware(name = "tracker", main = "tracker.c", design = "activity_mcu")

sh_test(
    name = "tracker_test", srcs = ["tracker_test.sh"],
    data = [":gait", ":tracker", "//tools:problp"],
)
