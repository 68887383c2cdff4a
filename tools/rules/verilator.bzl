"""Verilog to C++."""

# One translation unit includes all that Verilator writes, so its headers are parsed only once.
# Its other files hold times and paths, which would spoil caching.
_COMMAND = """
set -e
verilator=$1 folder=$2 source=$3
ulimit -s unlimited 2>/dev/null || true
"$verilator" --cc --Mdir "$folder" "${@:4}"
cd "$folder"
find . -type f ! -name '*.h' ! -name '*.cpp' -delete
LC_ALL=C
printf '#include "%s"\\n' *.cpp >"$OLDPWD/$source"
"""

def _verilate_impl(ctx):
    folder = ctx.actions.declare_directory(ctx.label.name)
    source = ctx.actions.declare_file(ctx.label.name + ".cc")
    arguments = ctx.actions.args()
    arguments.add_all([ctx.file._verilator, folder.path, source, ctx.file.src])
    arguments.add_all(["--top-module", ctx.attr.top, "--prefix", "V" + ctx.attr.top])

    # A compiler's time grows faster than a function's length.
    arguments.add_all(["--output-split-cfuncs", "500", "-Wno-fatal"])
    ctx.actions.run_shell(
        command = _COMMAND,
        arguments = [arguments],
        inputs = [ctx.file.src],
        tools = [ctx.file._verilator],
        outputs = [folder, source],
        mnemonic = "Verilate",
        progress_message = "Verilating " + ctx.file.src.short_path,
        use_default_shell_env = True,
    )
    return [
        DefaultInfo(files = depset([source])),
        CcInfo(compilation_context = cc_common.create_compilation_context(
            headers = depset([folder]),
            system_includes = depset([folder.path]),
        )),
    ]

verilate = rule(
    doc = "Gives a cc_library the model's source through `srcs`, and Vtop.h through `deps`.",
    implementation = _verilate_impl,
    attrs = {
        "src": attr.label(allow_single_file = [".v"], mandatory = True),
        "top": attr.string(mandatory = True),
        "_verilator": attr.label(
            default = Label("@problp_verilator//:verilator_bin"),
            allow_single_file = True,
            cfg = "exec",
        ),
    },
)
