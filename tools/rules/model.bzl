"""Rules that give a model."""

load("//tools/bazel:cc.bzl", "problp_binary")
load(":tool.bzl", "ToolInfo", "build_tool", "for_helpers")

ModelInfo = provider(
    "A model as the command line takes it.",
    fields = {
        "arguments": "its path, and the flags that say how to read it",
        "files": "a depset of the files that reading it opens",
    },
)

def model_of(target):
    """The ModelInfo of a model rule, or of a plain file."""
    if ModelInfo in target:
        return target[ModelInfo]
    files = target.files.to_list()
    if len(files) != 1:
        fail("%s is not a model: name a problp_model, or one model file" % target.label)
    return ModelInfo(arguments = [path_of(files[0])], files = target.files)

def path_of(file):
    """A path that cannot be taken for a flag."""
    return "./" + file.path if file.path.startswith("-") else file.path

def _providing(ctx, files):
    return DefaultInfo(files = depset(files), runfiles = ctx.runfiles(files))

def _model_file_impl(ctx):
    arguments = [path_of(ctx.file.src)] + (["--normalize"] if ctx.attr.normalize else [])
    if ctx.file.weights:
        arguments.append("--weights=" + ctx.file.weights.path)
    files = ctx.files.src + ctx.files.weights + ctx.files.data
    return [_providing(ctx, files), ModelInfo(arguments = arguments, files = depset(files))]

_model_file = rule(
    implementation = _model_file_impl,
    attrs = {
        "data": attr.label_list(allow_files = True),
        "normalize": attr.bool(),
        "src": attr.label(allow_single_file = True, mandatory = True),
        "weights": attr.label(allow_single_file = True),
    },
)

def _exported_model_impl(ctx):
    ctx.actions.run(
        executable = ctx.attr.exporter[ToolInfo].program,
        arguments = [ctx.outputs.out.path],
        outputs = [ctx.outputs.out],
        mnemonic = "ProbLPModel",
        progress_message = "Staging the model %s" % ctx.label,
    )
    return [_providing(ctx, [ctx.outputs.out])]

_exported_model = rule(
    implementation = _exported_model_impl,
    attrs = {
        "exporter": attr.label(providers = [ToolInfo]),
        "out": attr.output(),
    },
)

def _dsl_model(name, src, deps = [], copts = [], **common):
    problp_binary(
        name = name + ".exporter",
        srcs = [src],
        copts = copts,
        deps = deps + [Label("//tools/rules:export_main")],
        **for_helpers(common)
    )
    build_tool(name = name + ".tool", program = name + ".exporter", **for_helpers(common))
    _exported_model(name = name, exporter = name + ".tool", out = name + ".problp.json", **common)

def _files_beside(src):
    """The .lmap and .net of an ACE circuit that is a source file of this package."""
    path = src.lstrip(":")
    stem, dot_ac, packing = path.rpartition(".ac")
    if not dot_ac or packing not in ["", ".gz"] or ":" in path or path.startswith(("/", "@")):
        return []
    stems = [stem, stem[:-len(".net")]] if stem.endswith(".net") else [stem]
    suffixes = [".lmap", ".lmap.gz", ".net", ".net.gz"]
    return native.glob([each + suffix for each in stems for suffix in suffixes], allow_empty = True)

def problp_model(name, src, **attributes):
    """A model, from DSL source or from a file in any format that the command line reads.

    Args:
      name: the model's name.
      src: C++ source that has one PROBLP_MODEL(...), or a model file.
      **attributes: for source, `deps` and `copts` as in a cc_binary. For a file, `weights` and
        `normalize` as the flags, and `data` for the files that must lie beside it.
    """
    if str(src).endswith((".cc", ".cpp", ".cxx")):
        _dsl_model(name, src, **attributes)
    else:
        data = attributes.pop("data") if "data" in attributes else _files_beside(str(src))
        _model_file(name = name, src = src, data = data, **attributes)
