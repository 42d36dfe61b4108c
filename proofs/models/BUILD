load("//proofs:coq.bzl", "coq_files")

package(default_visibility = ["//proofs:__subpackages__"])

coq_files(
    name = "models",
    requires = {
        "Ahu": [":Recovery"],
        "Bender": [":Recovery"],
        "Classical": [":LongDivision"],
        "Crt": [
            ":LongDivision",
            ":Recovery",
        ],
        "Fast": [":LongDivision"],
        "FastSeries": [":PolynomialDivision"],
        "Heron": [":Trace"],
        "Inverse": [":Trace"],
        "Kaski": [
            ":LongDivision",
            ":Recovery",
        ],
        "Lanes": [],
        "LongDivision": [
            ":Trace",
            ":Word",
        ],
        "Operations": [
            ":Ahu",
            ":Bender",
            ":Classical",
            ":Crt",
            ":Fast",
            ":FastSeries",
            ":Heron",
            ":Inverse",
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
        "Word": [":Radix"],
    },
)
