load("//tools:defs.bzl", "problp_model")

package(default_visibility = ["//visibility:public"])

exports_files(["lawn.cc"])

problp_model(
    name = "lawn",
    src = "lawn.cc",
)

problp_model(
    name = "chest_clinic",
    src = "chest_clinic.cc",
)

problp_model(
    name = "pump",
    src = "pump.cc",
)
