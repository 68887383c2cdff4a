"""The one macro that a WORKSPACE calls to use ProbLP."""

def _debian_rules_cc_impl(ctx):
    ctx.execute(["cp", "-RL", "/usr/share/bazel/rules/cc/.", "."])

    # Debian's rules_cc calls use_cpp_toolchain(), which Debian's Bazel does not have.
    for name in ["cc_flags_supplier", "compiler_flag"]:
        path = "cc/private/rules_impl/%s.bzl" % name
        text = ctx.read(path).replace(', "use_cpp_toolchain")', ")")
        ctx.file(path, text.replace("use_cpp_toolchain()", '["@bazel_tools//tools/cpp:toolchain_type"]'))

_debian_rules_cc = repository_rule(implementation = _debian_rules_cc_impl)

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
    """Declares the repositories that ProbLP needs, but for those already declared."""
    _unless_declared(_debian_rules_cc, "rules_cc")
    _unless_declared(native.local_repository, "rules_java", path = "/usr/share/bazel/rules/java")
    _unless_declared(native.local_repository, "bazel_skylib", path = "/usr/share/bazel/tools/skylib")
    _unless_declared(native.local_repository, "platforms", path = "/usr/share/bazel/tools/platforms")
    _unless_declared(_no_coverage_tools, "remote_coverage_tools")
