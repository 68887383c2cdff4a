workspace(name = "problp")

load("//tools:workspace.bzl", "problp_dependencies")

problp_dependencies()
