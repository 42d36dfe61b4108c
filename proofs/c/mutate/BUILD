load("@rules_shell//shell:sh_binary.bzl", "sh_binary")
load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//proofs/c:units.bzl", "SOURCES")

DATA = SOURCES + [
    "changes.py",
    "mutate.py",
    "slips.txt",
    "source.py",
    "trial.py",
    "//proofs:coqc.sh",
    "//proofs/c:specifications.py",
    "//proofs/c/proofs",
    "//proofs/c/specs",
]

sh_binary(
    name = "mutate",
    srcs = ["mutate.sh"],
    data = DATA,
)

sh_test(
    name = "mutate_test",
    size = "large",
    srcs = ["//tools:unittest.sh"],
    args = ["$(rootpath mutate_test.py)"],
    data = DATA + ["mutate_test.py"],
)
