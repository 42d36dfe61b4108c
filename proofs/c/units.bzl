"""Runs Python on the core's sources at build time, with the clang that compiles them."""

# As in translator/units.py.
UNITS = ["Arithmetic", "Iterations", "Portable"]

SOURCES = ["//core:sources", "//core/arith:sources", "//proofs/c/translator"]

def from_c(name, module, arguments, outs, srcs = []):
    native.genrule(
        name = name,
        srcs = SOURCES + srcs,
        outs = outs,
        cmd = "python3 -B -m %s $(CC) %s" % (module, arguments),
        toolchains = ["@bazel_tools//tools/cpp:current_cc_toolchain"],
    )
