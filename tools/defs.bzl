"""ProbLP's rules. docs/rules.md describes them."""

load("//tools/rules:design.bzl", _c_library = "problp_c_library", _hw_library = "problp_hw_library")
load("//tools/rules:learn.bzl", _learn = "problp_learn")
load("//tools/rules:model.bzl", _model = "problp_model")

problp_model = _model
problp_learn = _learn
problp_hw_library = _hw_library
problp_c_library = _c_library
