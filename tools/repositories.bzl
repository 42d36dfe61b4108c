"""The repositories that quorem needs in a WORKSPACE. None of them is downloaded."""

load("//tools/flint:repositories.bzl", "flint_repositories")

def _files_impl(ctx):
    for path, text in ctx.attr.files.items():
        ctx.file(path, text)

_files = repository_rule(_files_impl, attrs = {"files": attr.string_dict()})

def _forward(*rules):
    return "\n".join(["def {0}(**arguments):\n    native.{0}(**arguments)\n".format(name) for name in rules])

# buildifier: disable=unnamed-macro
def quorem_offline_rules():
    """Stands in for the three repositories that Bazel 4 would download for any cc_test."""
    _files(name = "rules_cc", files = {
        "cc/BUILD": "",
        "cc/cc_binary.bzl": _forward("cc_binary"),
        "cc/cc_library.bzl": _forward("cc_library"),
        "cc/cc_test.bzl": _forward("cc_test"),
        "cc/common/BUILD": "",
        "cc/common/cc_info.bzl": "load(':native.bzl', 'INFO')\nCcInfo = INFO\n",
        "cc/common/native.bzl": "INFO = CcInfo\n",
        "cc/defs.bzl": _forward("cc_binary", "cc_library", "cc_test", "cc_toolchain", "cc_toolchain_suite"),
    })
    _files(name = "rules_java", files = {
        "java/BUILD": "",
        "java/defs.bzl": _forward("java_binary", "java_import", "java_runtime", "java_toolchain"),
    })
    _files(name = "remote_coverage_tools", files = {"BUILD": """
package(default_visibility = ["//visibility:public"])
filegroup(name = "coverage_report_generator")
filegroup(name = "lcov_merger")
"""})

# buildifier: disable=unnamed-macro
def quorem_dependencies():
    """Declares FLINT, and a stand-in for rules_shell unless the workspace or Bazel has that."""
    flint_repositories()
    if not native.existing_rule("rules_shell") and native.bazel_version[:2] not in ["8.", "9."]:
        _files(name = "rules_shell", files = {
            "shell/BUILD": "",
            "shell/sh_binary.bzl": _forward("sh_binary"),
            "shell/sh_library.bzl": _forward("sh_library"),
            "shell/sh_test.bzl": _forward("sh_test"),
        })
