"""C rules with quorem's flags. They live here, not in .bazelrc, so other workspaces get them too."""

load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")
load(":labels.bzl", "in_quorem")

def _tools(name):
    return in_quorem("//tools:" + name)

def when(**flags):
    """Selects flags by the conditions of //tools, named as keywords."""
    branches = {_tools(condition): value for condition, value in flags.items()}
    branches["//conditions:default"] = []
    return select(branches)

ADDRESS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]

# As fuzzer_copts, for code that makes inputs or judges results. Its own tests run under the sanitizers.
UNSANITIZED = ["-fno-sanitize=address,undefined"]

_MEMORY = ["-fsanitize=memory"]
_PROFILE = ["-fprofile-instr-generate"]
MAPPING = _PROFILE + ["-fcoverage-mapping", "-fcoverage-compilation-dir=."]
TRACEBACKS = ["-gline-tables-only", "-fno-omit-frame-pointer"]

def _copts(guides_fuzzer, strict = True):
    in_core = (native.package_name() + "/").startswith("core/")

    # FLINT and GMP are not instrumented, so MSan would distrust all that they write.
    memory_scope = [] if in_core else ["-mllvm", "-msan-disable-checks=1"]
    return (
        ["-std=c11", "-D_GNU_SOURCE", "-O2", "-Wall", "-Wextra"] +
        (["-Wconversion"] if strict else []) +
        when(warnings_errors = ["-Werror"]) +
        when(
            sanitizer_address = ADDRESS + TRACEBACKS,
            sanitizer_coverage = MAPPING if in_core else [],
            sanitizer_memory = _MEMORY + TRACEBACKS + memory_scope,
        ) +
        when(engine_libfuzzer = ["-fsanitize=fuzzer-no-link"] if guides_fuzzer else [])
    )

def _linkopts():
    return when(
        sanitizer_address = ADDRESS,
        sanitizer_coverage = _PROFILE,
        sanitizer_memory = _MEMORY,
    )

def qr_library(name, guides_fuzzer = False, copts = [], fuzzer_copts = [], **arguments):
    """A cc_library.

    Args:
      name: the target.
      guides_fuzzer: whether libFuzzer sees this library's edges.
      copts: further compiler flags.
      fuzzer_copts: further compiler flags inside a fuzzer.
      **arguments: as for cc_library.
    """
    cc_library(
        name = name,
        copts = _copts(guides_fuzzer) + copts + when(engine_libfuzzer = fuzzer_copts),
        **arguments
    )

def qr_binary(name, copts = [], linkopts = [], **arguments):
    """A cc_binary."""
    cc_binary(
        name = name,
        copts = _copts(False) + copts,
        linkopts = _linkopts() + linkopts,
        **arguments
    )

def qr_test(name, srcs = None, copts = [], linkopts = [], size = "medium", tags = [], **arguments):
    """A Criterion test, from NAME.c unless srcs says otherwise."""
    cc_test(
        name = name,
        size = size,
        srcs = (srcs or [name + ".c"]) + when(sanitizer_memory = [_tools("criterion_msan.c")]),
        copts = _copts(False, strict = False) + ["-O1"] + copts,
        linkopts = _linkopts() + ["-lcriterion"] + linkopts,
        # Criterion names a socket in /tmp by its process id, which is the same in every sandbox.
        tags = ["no-sandbox"] + tags,
        **arguments
    )

def _fuzzing_impl(_settings, attributes):
    return {"//tools:engine": "libfuzzer", "//tools:sanitizer": attributes.sanitizer}

_fuzzing = transition(
    implementation = _fuzzing_impl,
    inputs = [],
    outputs = ["//tools:engine", "//tools:sanitizer"],
)

def _sanitized_impl(ctx):
    program = ctx.actions.declare_file(ctx.label.name)
    ctx.actions.symlink(
        output = program,
        target_file = ctx.attr.binary[0][DefaultInfo].files_to_run.executable,
        is_executable = True,
    )
    return [DefaultInfo(executable = program)]

_sanitized = rule(
    _sanitized_impl,
    attrs = {
        "binary": attr.label(cfg = _fuzzing),
        "sanitizer": attr.string(),
        "_allowlist_function_transition": attr.label(
            default = "@bazel_tools//tools/allowlists/function_transition_allowlist",
        ),
    },
    executable = True,
)

def qr_fuzzer(name, sanitizers = ["address"], with_flint = [], deps = [], linkopts = [], **arguments):
    """A libFuzzer program NAME_SANITIZER for each sanitizer, whatever the build's configuration.

    Args:
      name: the stem of the targets.
      sanitizers: any of address (with undefined behaviour), memory and coverage.
      with_flint: sanitizers that also get a NAME_SANITIZER-flint, with FLINT's division compiled
        from its source. Only a build that names one needs that source.
      deps: as for cc_binary.
      linkopts: further linker flags.
      **arguments: as for cc_binary.
    """
    for suffix, builds, more in [("", sanitizers, []), ("-flint", with_flint, ["@quorem_flint_source//:flint"])]:
        if builds:
            cc_binary(
                name = name + suffix,
                copts = _copts(True),
                linkopts = _linkopts() + ["-fsanitize=fuzzer"] + linkopts,
                tags = ["manual"],
                deps = deps + more,
                **arguments
            )
        for sanitizer in builds:
            _sanitized(
                name = name + "_" + sanitizer + suffix,
                binary = name + suffix,
                sanitizer = sanitizer,
                tags = ["manual"] if more else [],
                testonly = arguments.get("testonly", False),
            )
