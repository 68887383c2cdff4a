"""clang-tidy as an aspect, so that Bazel caches each file's result: bazel build --config=tidy.

Headers are checked through the sources that include them. Generated sources are not checked.
"""

def _tidy(ctx, source, compilation):
    passed = ctx.actions.declare_file("_tidy/%s/%s.ok" % (ctx.label.name, source.short_path))
    arguments = ctx.actions.args()
    arguments.add_all([passed, "--quiet", "--config-file", ctx.file._config, source, "--"])
    arguments.add_all(ctx.rule.attr.copts)

    # GCC 12's own std::stable_sort trips this. The compiler still reports our uses.
    arguments.add("-Wno-deprecated-declarations")
    arguments.add_all(compilation.defines, format_each = "-D%s")
    arguments.add_all(ctx.rule.attr.local_defines, format_each = "-D%s")
    arguments.add_all(compilation.quote_includes, before_each = "-iquote")
    arguments.add_all(compilation.includes, before_each = "-I")
    arguments.add_all(compilation.system_includes, before_each = "-isystem")
    ctx.actions.run_shell(
        command = 'log=$(clang-tidy-19 "${@:2}" 2>&1) && touch "$1" || { echo "$log"; exit 1; }',
        arguments = [arguments],
        inputs = depset([source, ctx.file._config], transitive = [compilation.headers]),
        outputs = [passed],
        mnemonic = "ClangTidy",
        progress_message = "Linting " + source.short_path,
        use_default_shell_env = True,
    )
    return passed

def _clang_tidy_impl(target, ctx):
    if ctx.rule.kind not in ["cc_binary", "cc_library", "cc_test"] or "no-tidy" in ctx.rule.attr.tags:
        return []
    compilation = target[CcInfo].compilation_context
    return [OutputGroupInfo(tidy = depset([
        _tidy(ctx, source, compilation)
        for source in ctx.rule.files.srcs
        if source.is_source and source.extension == "cc"
    ]))]

clang_tidy = aspect(
    implementation = _clang_tidy_impl,
    attrs = {"_config": attr.label(default = "//:.clang-tidy", allow_single_file = True)},
)
