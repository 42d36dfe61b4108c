load("//proofs:coq.bzl", "coq_files")

package(default_visibility = ["//proofs/c:__subpackages__"])

coq_files(
    name = "specs",
    requires = {
        "Ahu": [":Newton"],
        "ClassicalPoly": [
            ":Modular",
            ":Radix",
        ],
        "Digits": [":Word"],
        "Lanes": [
            ":Vocabulary",
            "//proofs/c:Portable",
        ],
        "LongDivision": [":Radix"],
        "Modular": [":Word"],
        "Newton": [
            ":Vocabulary",
            "//proofs/c:Iterations",
        ],
        "Primes": [
            ":Word",
            "//proofs/models:Lanes",
        ],
        "Radix": [":Digits"],
        "Residues": [
            ":Lanes",
            "//proofs/models:Lanes",
        ],
        "Vocabulary": ["//proofs/c:Semantics"],
        "Word": [
            ":Vocabulary",
            "//proofs/c:Arithmetic",
        ],
    },
)
