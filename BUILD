load("//tools:release.bzl", "tree", "whole_archive")
load("//tools:version.bzl", "VERSION")

package(default_visibility = ["//visibility:public"])

exports_files(["run"])

PRODUCT = {
    ":core_archive": "lib/",
    ":pkg_config": "lib/pkgconfig/",
    "//cli:completion": "share/bash-completion/completions/quorem",
    "//cli:man_page": "share/man/man1/",
    "//cli:quorem": "bin/",
    "//core:quorem.h": "include/",
    "//fuzz/campaign:coverage.sh": "libexec/quorem/",
    "//fuzz/corpus:inputs": "share/quorem/corpus//",
    "//fuzz/targets:all_fuzzers": "libexec/quorem/{sanitizer}/",
    "//oracle/subjects/plugin:quorem_convert.h": "include/",
    "//oracle/subjects/plugin:quorem_plugin.h": "include/",
}

MANUAL = {
    "LICENSE": "share/doc/quorem/copyright",
    "README.md": "share/doc/quorem/",
    "//docs": "share/doc/quorem/docs/",
    "//examples": "share/doc/quorem/examples//",
    "//proofs:manual": "share/doc/quorem/proofs/",
}

INSTRUMENTED = {"//fuzz/targets:instrumented_fuzzers": "libexec/quorem/{sanitizer}/"}

# `dist` is what ./run and the end-to-end tests run; `release` is what ./run install and the package carry.
[(
    tree(
        name = "dist" + suffix,
        contents = dict(PRODUCT.items() + more.items()),
        tags = tags,
    ),
    tree(
        name = "release" + suffix,
        contents = dict(PRODUCT.items() + more.items() + MANUAL.items()),
        finish = "//tools:relink_manual.sh",
        tags = tags,
    ),
) for suffix, more, tags in [
    (
        "",
        {},
        [],
    ),
    (
        "_instrumented",
        INSTRUMENTED,
        ["manual"],  # it needs FLINT's source
    ),
]]

whole_archive(
    name = "core_archive",
    library = "//core",
    stem = "quorem",
)

genrule(
    name = "pkg_config",
    srcs = ["//tools:quorem.pc.in"],
    outs = ["quorem.pc"],
    cmd = "sed s/@VERSION@/%s/ $< >$@" % VERSION,
)
