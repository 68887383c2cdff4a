"""The paper's files as a repository, so that Bazel caches what is built from them."""

def _paper_files_impl(ctx):
    folder = ctx.os.environ.get("PROBLP_PAPER_FILES")
    files = ctx.path(folder).readdir() if folder else []
    for file in files:
        ctx.symlink(file, file.basename)
    ctx.file("BUILD", "exports_files(%r)\n" % sorted([file.basename for file in files]))

paper_files = repository_rule(
    doc = "The files in the folder that --repo_env=PROBLP_PAPER_FILES=... names; else none.",
    implementation = _paper_files_impl,
    environ = ["PROBLP_PAPER_FILES"],
    local = True,
)
