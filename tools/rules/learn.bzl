"""A model learned from a table of examples."""

load(":model.bzl", "ModelInfo", "model_of", "path_of")
load(":tool.bzl", "PROBLP_ATTRIBUTE", "run_problp")

def _problp_learn_impl(ctx):
    out = ctx.actions.declare_file(ctx.label.name + ".problp.json")
    arguments = ["learn", path_of(ctx.file.src), "--out=" + out.path]
    model_files = []
    if ctx.attr.model:
        if ctx.attr.structure:
            fail("give `structure` or `model`, not both")
        model = model_of(ctx.attr.model)
        arguments.append("--structure=" + model.arguments[0])
        model_files.append(model.files)
    for flag in ["target", "structure", "smoothing", "holdout", "seed"]:
        if getattr(ctx.attr, flag):
            arguments.append("--%s=%s" % (flag, getattr(ctx.attr, flag)))
    arguments += ["--categorical=" + column for column in ctx.attr.categorical]
    arguments += ["--ignore=" + column for column in ctx.attr.ignore]
    run_problp(ctx, arguments, depset([ctx.file.src], transitive = model_files), [out], "Learning")
    return [
        DefaultInfo(files = depset([out]), runfiles = ctx.runfiles([out])),
        ModelInfo(arguments = [out.path], files = depset([out])),
    ]

problp_learn = rule(
    doc = "Runs `problp learn` on `src`. The other attributes are its flags; `model` is fitted.",
    implementation = _problp_learn_impl,
    attrs = dict(
        PROBLP_ATTRIBUTE,
        categorical = attr.string_list(),
        holdout = attr.string(),
        ignore = attr.string_list(),
        model = attr.label(allow_files = True),
        seed = attr.string(),
        smoothing = attr.string(),
        src = attr.label(allow_single_file = True, mandatory = True),
        structure = attr.string(values = ["", "naive", "tan"]),
        target = attr.string(),
    ),
)
