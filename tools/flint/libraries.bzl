"""The targets of @quorem_flint_source, over the files that stage.sh lays out."""

load("@rules_cc//cc:defs.bzl", "cc_library")
load("//tools:cc.bzl", "ADDRESS", "MAPPING", "TRACEBACKS", "when")

# buildifier: disable=unnamed-macro
def flint_libraries(root, copts):
    """Declares :flint, whose functions take the place of the shared library's own.

    Args:
      root: this repository's folder, as the compiler sees it.
      copts: what stage.sh says that the source needs.
    """
    copts = copts + ["-I%s/flint/include" % root] + [
        "-ffile-prefix-map=%s/flint/%s=flint" % (root, part)
        for part in ["beneath", "division", "include"]
    ]
    checked = ADDRESS + TRACEBACKS + [
        "-DFLINT_WANT_ASSERT=1",
        "-fsanitize-ignorelist=" + root + "/ubsan_ignorelist.txt",
        "-fsanitize=fuzzer-no-link",
        "-fno-sanitize-coverage=trace-cmp",
    ]
    for part, mapping in [("division", MAPPING), ("beneath", [])]:
        cc_library(
            name = part,
            srcs = native.glob(["flint/%s/**/*.c" % part]),
            # Coverage is counted without assertions, whose failures would be branches never reached.
            copts = copts + when(sanitizer_address = checked, sanitizer_coverage = mapping),
            textual_hdrs = native.glob(["flint/include/**"]) + ["ubsan_ignorelist.txt"],
            alwayslink = True,
        )
    cc_library(name = "flint", deps = [":beneath", ":division"], visibility = ["//visibility:public"])
