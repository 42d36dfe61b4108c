load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//proofs/c:units.bzl", "SOURCES")

package(default_visibility = ["//proofs/c:__subpackages__"])

filegroup(
    name = "translator",
    srcs = glob(
        ["*.py"],
        exclude = ["*_test.py"],
    ),
)

sh_test(
    name = "lifetimes_test",
    srcs = ["//tools:unittest.sh"],
    args = ["$(rootpath lifetimes_test.py)"],
    data = SOURCES + ["lifetimes_test.py"],
)

sh_test(
    name = "translator_test",
    srcs = ["//tools:unittest.sh"],
    args = ["$(rootpath translator_test.py)"],
    data = [
        "translator_test.py",
        ":translator",
        "//proofs:coqc.sh",
        "//proofs/c:Semantics",
    ],
)
