load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//proofs:coq.bzl", "coq_files")
load(":units.bzl", "SOURCES", "UNITS", "from_c")

package(default_visibility = ["//proofs/c:__subpackages__"])

exports_files(["specifications.py"])

[from_c(
    name = "translate_" + unit,
    outs = [unit + ".v"],
    arguments = unit + " >$@",
    module = "proofs.c.translator.translate",
) for unit in UNITS]

coq_files(
    name = "translations",
    requires = {
        "Arithmetic": [
            "//proofs/c/assumed:Events",
            "//proofs/c/assumed:Product",
        ],
        "Iterations": [
            "//proofs/c/assumed:Events",
            "//proofs/c/assumed:RadixOperations",
        ],
        "Portable": [":Semantics"],
        "Semantics": [],
    },
)

sh_test(
    name = "audit_test",
    size = "large",
    srcs = ["//tools:unittest.sh"],
    args = ["$(rootpath audit_test.py)"],
    data = SOURCES + [
        "audit_test.py",
        "specifications.py",
        ":translations",
        "//core/fast:sources",
        "//proofs:README.md",
        "//proofs:assumptions.py",
        "//proofs/c/examples",
        "//proofs/c/proofs",
        "//proofs/c/specs",
    ],
)
