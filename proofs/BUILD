load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//tools:cc.bzl", "qr_binary", "qr_library", "qr_test")

package(default_visibility = ["//proofs:__subpackages__"])

exports_files([
    "README.md",
    "assumptions.py",
    "coqc.sh",
])

qr_library(
    name = "sweep",
    testonly = True,
    srcs = ["sweep.c"],
    hdrs = ["sweep.h"],
    deps = [
        "//core",
        "//core:context",
    ],
)

qr_test(
    name = "exhaustive_test",
    size = "large",
    deps = [
        ":sweep",
        "//core:context",
    ],
)

qr_binary(
    name = "list_bounds",
    srcs = ["list_bounds.c"],
    deps = ["//core"],
)

sh_test(
    name = "audit_test",
    size = "large",
    srcs = ["//tools:unittest.sh"],
    args = ["$(rootpath audit_test.py)"],
    data = [
        "README.md",
        "assumptions.py",
        "audit_test.py",
        "derivations.md",
        ":list_bounds",
        "//core/arith:sources",
        "//proofs/models:Lanes",
        "//proofs/statements",
    ],
)

filegroup(
    name = "manual",
    srcs = glob(["*.md"]),
    visibility = ["//:__pkg__"],
)
