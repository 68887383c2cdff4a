load("//tools/bazel:cc.bzl", "problp_library")

package(default_visibility = ["//:above_dsl"])

problp_library(
    name = "source",
    srcs = [
        "decoder.cc",
        "decoder.h",
        "source.cc",
        "text.cc",
    ],
    hdrs = [
        "source.h",
        "text.h",
    ],
    linkopts = ["-lz"],
    deps = ["//dsl/base"],
)

problp_library(
    name = "stand_ins",
    srcs = ["stand_ins.cc"],
    hdrs = ["stand_ins.h"],
    deps = [
        ":source",
        "//dsl/network",
    ],
)

problp_library(
    name = "read_model",
    srcs = [
        "bif_reader.cc",
        "grammar.h",
        "hugin_reader.cc",
        "importer.cc",
        "importer.h",
        "json_model.cc",
        "literal_map.cc",
        "literal_map.h",
        "nnf_reader.cc",
        "psdd_reader.cc",
        "read_model.cc",
        "readers.h",
        "uai_reader.cc",
        "words.cc",
        "words.h",
        "xml_readers.cc",
    ],
    hdrs = [
        "json_model.h",
        "read_model.h",
    ],
    linkopts = ["-lpugixml"],
    deps = [
        ":source",
        ":stand_ins",
        "//dsl/circuit",
        "//dsl/network",
    ],
)

problp_library(
    name = "evidence",
    srcs = [
        "csv.cc",
        "answers.cc",
        "evidence.cc",
        "name_matcher.cc",
        "readings.cc",
    ],
    hdrs = [
        "csv.h",
        "answers.h",
        "evidence.h",
        "name_matcher.h",
        "readings.h",
    ],
    linkopts = ["-lutf8proc"],
    deps = [
        ":source",
        "//dsl/circuit",
        "//dsl/network",
        "//dsl/network:intervals",
    ],
)

problp_library(
    name = "dsl_writer",
    srcs = [
        "cxx_text.cc",
        "cxx_text.h",
        "dsl_writer.cc",
        "table_cases.cc",
        "table_cases.h",
    ],
    hdrs = ["dsl_writer.h"],
    deps = [
        ":source",
        "//dsl/network",
    ],
)

problp_library(
    name = "training",
    srcs = ["training.cc"],
    hdrs = ["training.h"],
    deps = [
        ":evidence",
        "//dsl/network:learn",
    ],
)

problp_library(
    name = "write_model",
    srcs = [
        "graphviz_writer.cc",
        "table_writers.cc",
        "write_model.cc",
    ],
    hdrs = ["write_model.h"],
    linkopts = ["-lpugixml"],
    deps = [
        ":dsl_writer",
        ":read_model",
        ":source",
        ":stand_ins",
        "//dsl/compile",
        "//dsl/network",
    ],
)
