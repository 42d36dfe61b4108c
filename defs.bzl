"""Differential tests of division for other Bazel workspaces."""

load("@rules_cc//cc:defs.bzl", "cc_binary")

_RUNNER = """#!/bin/sh
exec {quorem} check --plugin {plugin}{known} --out "${{TEST_UNDECLARED_OUTPUTS_DIR:-findings}}" \\
  ${{XML_OUTPUT_FILE:+--junit "$XML_OUTPUT_FILE"}} "$@"
"""

def _shell_path(file):
    return "'./%s'" % file.short_path.replace("'", "'\\''")

def _check_impl(ctx):
    script = ctx.actions.declare_file(ctx.label.name + ".sh")
    ctx.actions.write(script, is_executable = True, content = _RUNNER.format(
        quorem = _shell_path(ctx.executable._quorem),
        plugin = _shell_path(ctx.file.plugin),
        known = "".join([" --known " + _shell_path(file) for file in ctx.files.known]),
    ))
    runfiles = ctx.runfiles(files = [ctx.file.plugin] + ctx.files.known + ctx.files.data)
    for target in [ctx.attr._quorem, ctx.attr.plugin] + ctx.attr.data:
        runfiles = runfiles.merge(target[DefaultInfo].default_runfiles)
    return [DefaultInfo(executable = script, runfiles = runfiles)]

_check_test = rule(
    _check_impl,
    attrs = {
        "data": attr.label_list(allow_files = True),
        "known": attr.label_list(allow_files = True),
        "plugin": attr.label(allow_single_file = True),
        "_quorem": attr.label(default = Label("//cli:quorem"), executable = True, cfg = "target"),
    },
    test = True,
)

def _option(name, value):
    """One word of a test's args, which Bazel expands and then splits as a shell would."""
    text = ",".join([str(part) for part in value]) if type(value) == "list" else str(value)
    return "'--%s=%s'" % (name, text.replace("$", "$$").replace("'", "'\\''"))

_CONTRACT = ["type", "dividend", "divisor", "quotient", "modulus", "overflow", "zero"]

def quorem_test(
        name,
        srcs,
        deps = [],
        copts = [],
        linkopts = [],
        seconds = 10,
        seed = 1,
        args = [],
        prime = False,
        known = [],
        **arguments):
    """A test that runs `quorem check` on a library's division.

    Args:
      name: the test. NAME.so is the plug-in, which `quorem replay --plugin` also takes.
      srcs: C or C++ files that include "quorem_plugin.h" and define its functions.
      deps: the cc_library targets under test.
      copts: compiler flags for srcs.
      linkopts: linker flags for the plug-in.
      seconds: how long to look for a fault.
      seed: which cases to try. It is fixed, so that a failure repeats.
      args: further arguments of `quorem check`.
      prime: whether every modulus is to be prime.
      known: the .case files of saved findings whose faults are not to fail the test.
      **arguments: the rest of the contract, named as the options of `quorem check`: type, dividend,
        divisor, quotient, modulus, overflow and zero. Each is a string, a number or a list of
        them. Any other is as for any test.
    """
    contract = [_option(key, arguments.pop(key)) for key in _CONTRACT if key in arguments]
    cc_binary(
        name = name + ".so",
        srcs = srcs,
        deps = deps + [str(Label("//oracle/subjects/plugin:plugin_api"))],
        copts = copts,
        linkopts = ["-Wl,-Bsymbolic"] + linkopts,
        linkshared = True,
        tags = arguments.get("tags", []),
        testonly = True,
    )
    _check_test(
        name = name,
        plugin = name + ".so",
        known = known,
        args = ["--time", str(seconds), "--seed", str(seed)] + contract + (["--prime"] if prime else []) + args,
        **arguments
    )
