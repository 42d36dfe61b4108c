"""C rules with quorem's flags. They live here, not in .bazelrc, so other workspaces get them too."""

def _tools(name):
    return str(Label("//tools:" + name))

def _when(**flags):
    """Selects flags by the conditions of //tools, named as keywords."""
    branches = {_tools(condition): value for condition, value in flags.items()}
    branches["//conditions:default"] = []
    return select(branches)

_ADDRESS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
_MEMORY = ["-fsanitize=memory"]
_PROFILE = ["-fprofile-instr-generate"]
_TRACEBACKS = ["-gline-tables-only", "-fno-omit-frame-pointer"]

def _copts(guides_fuzzer, strict = True):
    in_core = (native.package_name() + "/").startswith("core/")

    # FLINT and GMP are not instrumented, so MSan would distrust all that they write.
    memory_scope = [] if in_core else ["-mllvm", "-msan-disable-checks=1"]
    mapping = ["-fcoverage-mapping", "-fcoverage-compilation-dir=."]
    return (
        ["-std=c11", "-D_GNU_SOURCE", "-O2", "-Wall", "-Wextra"] +
        (["-Wconversion"] if strict else []) +
        _when(warnings_errors = ["-Werror"]) +
        _when(
            sanitizer_address = _ADDRESS + _TRACEBACKS,
            sanitizer_coverage = _PROFILE + mapping if in_core else [],
            sanitizer_memory = _MEMORY + _TRACEBACKS + memory_scope,
        ) +
        _when(engine_libfuzzer = ["-fsanitize=fuzzer-no-link"] if guides_fuzzer else [])
    )

def _linkopts():
    return _when(
        sanitizer_address = _ADDRESS,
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
    native.cc_library(
        name = name,
        copts = _copts(guides_fuzzer) + copts + _when(engine_libfuzzer = fuzzer_copts),
        **arguments
    )

def qr_binary(name, copts = [], linkopts = [], **arguments):
    """A cc_binary."""
    native.cc_binary(
        name = name,
        copts = _copts(False) + copts,
        linkopts = _linkopts() + linkopts,
        **arguments
    )

def qr_test(name, srcs = None, copts = [], linkopts = [], size = "medium", tags = [], **arguments):
    """A Criterion test, from NAME.c unless srcs says otherwise."""
    native.cc_test(
        name = name,
        size = size,
        srcs = (srcs or [name + ".c"]) + _when(sanitizer_memory = [_tools("criterion_msan.c")]),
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

def qr_fuzzer(name, sanitizers = ["address"], linkopts = [], **arguments):
    """A libFuzzer program NAME_SANITIZER for each sanitizer, whatever the build's configuration.

    Args:
      name: the stem of the targets.
      sanitizers: any of address (with undefined behaviour), memory and coverage.
      linkopts: further linker flags.
      **arguments: as for cc_binary.
    """
    native.cc_binary(
        name = name,
        copts = _copts(True),
        linkopts = _linkopts() + ["-fsanitize=fuzzer"] + linkopts,
        tags = ["manual"],
        **arguments
    )
    for sanitizer in sanitizers:
        _sanitized(
            name = name + "_" + sanitizer,
            binary = name,
            sanitizer = sanitizer,
            testonly = arguments.get("testonly", False),
        )
