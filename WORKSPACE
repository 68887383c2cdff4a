workspace(name = "problp")

load("//tools:workspace.bzl", "problp_dependencies")

problp_dependencies()

load("//tests/conformance/paper:files.bzl", "paper_files")

paper_files(name = "paper_files")
