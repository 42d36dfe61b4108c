load("//proofs:coq.bzl", "coq_files")

package(default_visibility = ["//proofs:__subpackages__"])

coq_files(
    name = "statements",
    requires = {
        "Bounds": ["//proofs/scripts:Operations"],
        "Contracts": ["//proofs/models:Operations"],
        "Examples": [
            ":Bounds",
            ":Ranges",
            ":Results",
            "//proofs/scripts:Meeting",
            "//proofs/scripts:Operations",
        ],
        "Ranges": ["//proofs/scripts:Lanes"],
        "Results": ["//proofs/scripts:Operations"],
    },
)
