load("//tools:defs.bzl", "problp_hw_library", "problp_model")

# These read the paper's files, so only ../bit_exact_check.sh builds them.
package(default_testonly = True)

# The file, the target, and whether it comes with test rows. Each test also samples rows.
BENCHMARKS = {
    "alarm": ("alarm", "HYPOVOLEMIA", False),
    "har": ("HAR_NaiveBayes26F", "Class", True),
    "uiwads": ("UIWADS_NaiveBayes3F_class1", "Class", True),
    "unimib": ("UNIMIB_NB_window10", "Class", True),
}

[
    problp_model(
        name = name,
        src = "@paper_files//:%s.net.ac" % file,
        data = ["@paper_files//:%s.net%s" % (file, suffix) for suffix in ["", ".lmap"]],
        tags = ["manual"],
    )
    for name, (file, _, _) in BENCHMARKS.items()
]

# The paper's method gives fixed point for the first and floating point for the second.
[
    problp_hw_library(
        name = "%s_%s" % (name, kind),
        absolute = "0.01" if kind == "absolute" else None,
        copts = ["-O0"],
        evidence = "@paper_files//:%s.net.dat" % file if has_rows else None,
        method = "tight" if kind == "conditional" else "paper",
        model = name,
        optional = ["@leaves"],
        relative = None if kind == "absolute" else "0.01",
        tags = ["manual"],
        target = target if kind == "conditional" else None,
    )
    for name, (file, target, has_rows) in BENCHMARKS.items()
    for kind in [
        "absolute",
        "relative",
        "conditional",
    ]
]
