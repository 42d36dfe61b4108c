load("//proofs:coq.bzl", "coq_files")

package(default_visibility = ["//proofs/c:__subpackages__"])

coq_files(
    name = "examples",
    requires = {
        "Arithmetic": [
            ":Meeting",
            "//proofs/c/proofs:ClassicalPoly",
            "//proofs/c/proofs:LongDivision",
            "//proofs/c/proofs:Primes",
        ],
        "Iterations": [
            ":Meeting",
            "//proofs/c/proofs:Ahu",
        ],
        "Meeting": ["//proofs/c/specs:Vocabulary"],
        "Portable": [
            ":Meeting",
            "//proofs/c/proofs:Residues",
        ],
    },
)
