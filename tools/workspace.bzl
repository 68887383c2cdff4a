"""The one macro that a WORKSPACE calls to use ProbLP."""

def _require(ctx, path, package):
    if not ctx.path(path).exists:
        fail("%s is missing; install the Debian package %s, or run ProbLP's tools/setup.sh" % (path, package))

def _copy_package(ctx):
    _require(ctx, ctx.attr.path, ctx.attr.package)
    result = ctx.execute(["cp", "-RL", ctx.attr.path + "/.", "."])
    if result.return_code != 0:
        fail("cannot copy %s: %s" % (ctx.attr.path, result.stderr))

def _debian_rules_cc_impl(ctx):
    _copy_package(ctx)

    # Debian's rules_cc calls use_cpp_toolchain(), which Debian's Bazel does not have.
    for name in ["cc_flags_supplier", "compiler_flag"]:
        path = "cc/private/rules_impl/%s.bzl" % name
        if ctx.path(path).exists:
            text = ctx.read(path).replace(', "use_cpp_toolchain")', ")")
            ctx.file(path, text.replace("use_cpp_toolchain()", '["@bazel_tools//tools/cpp:toolchain_type"]'))

_PACKAGE = {
    "package": attr.string(mandatory = True),
    "path": attr.string(mandatory = True),
}

_debian_package = repository_rule(implementation = _copy_package, attrs = _PACKAGE)

_debian_rules_cc = repository_rule(implementation = _debian_rules_cc_impl, attrs = _PACKAGE)

def _verilator_impl(ctx):
    program = ctx.which("verilator")
    if not program:
        fail("verilator is not on the PATH; install it, or run ProbLP's tools/setup.sh")
    root = ctx.execute([program, "--getenv", "VERILATOR_ROOT"]).stdout.strip()
    _require(ctx, root + "/include/verilated.h", "verilator")
    ctx.symlink(program.realpath.dirname.get_child("verilator_bin"), "verilator_bin")
    ctx.symlink(root + "/include", "include")
    ctx.symlink(ctx.attr._build_file, "BUILD")

_verilator = repository_rule(
    implementation = _verilator_impl,
    attrs = {"_build_file": attr.label(default = Label("//tools/bazel:verilator.BUILD"))},
    local = True,
)

def _no_coverage_tools_impl(ctx):
    ctx.file("BUILD", "".join([
        'filegroup(name = "%s", visibility = ["//visibility:public"])\n' % name
        for name in ["coverage_report_generator", "lcov_merger"]
    ]))

_no_coverage_tools = repository_rule(implementation = _no_coverage_tools_impl)

def _unless_declared(rule, name, **attributes):
    if not native.existing_rule(name):
        rule(name = name, **attributes)

def problp_dependencies():
    """Declares the repositories that ProbLP needs, but for those already declared.

    All come from installed packages: nothing is downloaded.
    """
    _unless_declared(_debian_rules_cc, "rules_cc", package = "bazel-rules-cc", path = "/usr/share/bazel/rules/cc")
    _unless_declared(_debian_package, "rules_java", package = "bazel-rules-java", path = "/usr/share/bazel/rules/java")
    _unless_declared(_debian_package, "bazel_skylib", package = "bazel-skylib", path = "/usr/share/bazel/tools/skylib")
    _unless_declared(_debian_package, "platforms", package = "bazel-platforms", path = "/usr/share/bazel/tools/platforms")
    _unless_declared(_verilator, "problp_verilator")

    # Every cc_test depends on this repository, which Bazel would download.
    _unless_declared(_no_coverage_tools, "remote_coverage_tools")
