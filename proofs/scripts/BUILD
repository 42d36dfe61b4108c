load("//proofs:coq.bzl", "coq_files")

package(default_visibility = ["//proofs:__subpackages__"])

coq_files(
    name = "scripts",
    requires = {
        "Ahu": [
            ":AhuError",
            ":Recovery",
            "//proofs/models:Ahu",
        ],
        "AhuError": [],
        "Bender": [
            ":Recovery",
            "//proofs/models:Bender",
        ],
        "Classical": [
            ":Runs",
            "//proofs/models:Classical",
        ],
        "Crt": [
            ":PolynomialRing",
            ":Recovery",
            "//proofs/models:Crt",
        ],
        "Fast": [":FastError"],
        "FastError": [
            ":Classical",
            "//proofs/models:Fast",
        ],
        "FastSeries": [
            ":PolynomialDivision",
            "//proofs/models:FastSeries",
        ],
        "Heron": [
            ":Classical",
            "//proofs/models:Heron",
        ],
        "Kaski": [
            ":KaskiError",
            ":Recovery",
            "//proofs/models:Kaski",
        ],
        "KaskiError": [":RadixFacts"],
        "Meeting": [
            ":PolynomialDivision",
            "//proofs/statements:Contracts",
        ],
        "Operations": [
            ":Ahu",
            ":Bender",
            ":Crt",
            ":Fast",
            ":FastSeries",
            ":Heron",
            ":Kaski",
            ":Rounding",
        ],
        "PolynomialDivision": [
            ":Series",
            "//proofs/models:PolynomialDivision",
        ],
        "PolynomialRing": ["//proofs/models:Polynomial"],
        "RadixFacts": ["//proofs/models:Radix"],
        "Recovery": [
            ":Runs",
            "//proofs/models:Recovery",
        ],
        "Reversal": [":PolynomialRing"],
        "Rounding": ["//proofs/statements:Contracts"],
        "Runs": [
            ":RadixFacts",
            "//proofs/models:Trace",
        ],
        "Series": [
            ":Reversal",
            ":Runs",
            "//proofs/models:Series",
        ],
    },
)
