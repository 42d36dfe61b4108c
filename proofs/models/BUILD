load("//proofs:coq.bzl", "coq_files")

package(default_visibility = ["//proofs:__subpackages__"])

coq_files(
    name = "models",
    requires = {
        "Ahu": [":Recovery"],
        "Bender": [":Recovery"],
        "Classical": [":Trace"],
        "Crt": [":Recovery"],
        "Fast": [":Trace"],
        "FastSeries": [":PolynomialDivision"],
        "Heron": [":Trace"],
        "Kaski": [":Recovery"],
        "Operations": [
            ":Ahu",
            ":Bender",
            ":Classical",
            ":Crt",
            ":Fast",
            ":FastSeries",
            ":Heron",
            ":Kaski",
        ],
        "Polynomial": [],
        "PolynomialDivision": [":Series"],
        "Radix": [],
        "Recovery": [":Trace"],
        "Series": [":Trace"],
        "Trace": [
            ":Polynomial",
            ":Radix",
        ],
    },
)
