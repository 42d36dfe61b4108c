load("//proofs:coq.bzl", "coq_files")

package(default_visibility = ["//proofs/c:__subpackages__"])

coq_files(
    name = "assumed",
    requires = {
        "Events": ["//proofs/c:Semantics"],
        "Product": [
            ":Workspace",
            "//proofs/c/specs:Vocabulary",
        ],
        "RadixOperations": [
            "//proofs/c:Semantics",
            "//proofs/models:Kaski",
            "//proofs/models:Radix",
        ],
        "Workspace": ["//proofs/c:Semantics"],
    },
)
