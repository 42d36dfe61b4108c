"""The repositories that quorem needs. None of them is downloaded."""

_FLINT_BUILD = """
cc_library(
    name = "flint",
    hdrs = glob(["include/**/*.h"], allow_empty = True),
    includes = {includes},
    linkopts = {linkopts},
    visibility = ["//visibility:public"],
)
"""

def _flint_impl(ctx):
    prefix = ctx.os.environ.get("FLINT_PREFIX", "")
    includes = []
    linkopts = ["-lflint", "-lgmp", "-lm"]
    if prefix:
        if not prefix.startswith("/") or not ctx.path(prefix + "/include/flint/flint.h").exists:
            fail("FLINT_PREFIX=%s: expected an absolute path that holds include/flint/flint.h" % prefix)
        ctx.symlink(prefix + "/include/flint", "include/flint")
        includes = ["include"]
        for folder in ["/lib", "/lib64", "/lib/x86_64-linux-gnu", "/lib/aarch64-linux-gnu"]:
            if ctx.path(prefix + folder + "/libflint.so").exists:
                linkopts = ["-L" + prefix + folder, "-Wl,-rpath," + prefix + folder] + linkopts
        if len(linkopts) == 3:
            fail("FLINT_PREFIX=%s holds no lib/libflint.so" % prefix)
    ctx.file("BUILD", _FLINT_BUILD.format(includes = includes, linkopts = linkopts))

_flint = repository_rule(_flint_impl, environ = ["FLINT_PREFIX"], local = True)

def _files_impl(ctx):
    for path, text in ctx.attr.files.items():
        ctx.file(path, text)

_files = repository_rule(_files_impl, attrs = {"files": attr.string_dict()})

def _native_rules(folder, rules):
    forward = "def {0}(**arguments):\n    native.{0}(**arguments)\n"
    return {
        folder + "/BUILD": "",
        folder + "/defs.bzl": "\n".join([forward.format(name) for name in rules]),
    }

# buildifier: disable=unnamed-macro
def quorem_offline_rules():
    """Stands in for the three repositories that Bazel 4 would download for any cc_test."""
    _files(name = "rules_cc", files = _native_rules("cc", [
        "cc_binary",
        "cc_library",
        "cc_test",
        "cc_toolchain",
        "cc_toolchain_suite",
    ]))
    _files(name = "rules_java", files = _native_rules("java", [
        "java_binary",
        "java_import",
        "java_runtime",
        "java_toolchain",
    ]))
    _files(name = "remote_coverage_tools", files = {"BUILD": """
package(default_visibility = ["//visibility:public"])
filegroup(name = "coverage_report_generator")
filegroup(name = "lcov_merger")
"""})

# buildifier: disable=unnamed-macro
def quorem_dependencies():
    """Declares @quorem_flint: the system's FLINT and GMP, or the FLINT under $FLINT_PREFIX."""
    _flint(name = "quorem_flint")
