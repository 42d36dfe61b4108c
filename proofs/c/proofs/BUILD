load("//proofs:coq.bzl", "coq_files")

package(default_visibility = ["//proofs/c:__subpackages__"])

coq_files(
    name = "proofs",
    requires = {
        "Ahu": [
            ":Newton",
            "//proofs/c/specs:Ahu",
            "//proofs/scripts:Ahu",
        ],
        "ClassicalPoly": [
            ":Modular",
            ":Radix",
            "//proofs/c/specs:ClassicalPoly",
        ],
        "Digits": [
            ":Word",
            "//proofs/c/specs:Digits",
        ],
        "Lanes": [
            ":Vectors",
            "//proofs/c/specs:Lanes",
        ],
        "LongDivision": [
            ":Radix",
            "//proofs/c/specs:LongDivision",
            "//proofs/scripts:LongDivision",
        ],
        "Modular": [
            ":Word",
            "//proofs/c/specs:Modular",
        ],
        "Newton": [
            ":Vectors",
            "//proofs/c/specs:Newton",
            "//proofs/scripts:Kaski",
            "//proofs/scripts:RadixFacts",
        ],
        "Primes": [
            ":Word",
            "//proofs/c/specs:Primes",
            "//proofs/scripts:Lanes",
        ],
        "Radix": [
            ":Digits",
            "//proofs/c/specs:Radix",
        ],
        "Residues": [
            ":Lanes",
            "//proofs/c/specs:Residues",
            "//proofs/scripts:Lanes",
        ],
        "Steps": [
            "//proofs/c/assumed:Events",
            "//proofs/c/specs:Vocabulary",
        ],
        "Vectors": [":Steps"],
        "Word": [
            ":Vectors",
            "//proofs/c/specs:Word",
            "//proofs/scripts:Word",
        ],
    },
)
