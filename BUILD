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
    "//fuzz/corpus:inputs": "share/quorem/corpus//",
    "//fuzz/targets:all_fuzzers": "libexec/quorem/{sanitizer}/",
    "//oracle/subjects/plugin:quorem_plugin.h": "include/",
}

MANUAL = {
    "LICENSE": "share/doc/quorem/copyright",
    "README.md": "share/doc/quorem/",
    "//docs": "share/doc/quorem/docs/",
    "//examples": "share/doc/quorem/examples/",
}

# What ./run and the end-to-end tests run.
tree(
    name = "dist",
    contents = PRODUCT,
)

# What ./run install and the package carry.
tree(
    name = "release",
    contents = dict(PRODUCT.items() + MANUAL.items()),
)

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

genrule(
    name = "deb",
    srcs = [":release"],
    outs = ["quorem.deb"],
    cmd = "$(location //tools:make_deb.sh) $(location :release) %s $@" % VERSION,
    tags = ["manual"],
    tools = ["//tools:make_deb.sh"],
)
