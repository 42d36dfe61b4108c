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
            ":LongDivision",
            "//proofs/models:Classical",
        ],
        "Crt": [
            ":LongDivision",
            ":PolynomialRing",
            ":Recovery",
            "//proofs/models:Crt",
        ],
        "Fast": [":FastError"],
        "FastError": [
            ":LongDivision",
            "//proofs/models:Fast",
        ],
        "FastSeries": [
            ":PolynomialDivision",
            "//proofs/models:FastSeries",
        ],
        "Heron": [
            ":Runs",
            ":Word",
            "//proofs/models:Heron",
        ],
        "Inverse": [
            ":Runs",
            "//proofs/statements:Contracts",
        ],
        "Kaski": [
            ":KaskiError",
            ":LongDivision",
            ":Recovery",
            "//proofs/models:Kaski",
        ],
        "KaskiError": [":RadixFacts"],
        "Lanes": ["//proofs/models:Lanes"],
        "LongDivision": [
            ":TrialDigit",
            "//proofs/models:LongDivision",
        ],
        "Meeting": [
            ":PolynomialDivision",
            "//proofs/statements:Contracts",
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
        "TrialDigit": [
            ":Runs",
            ":Word",
        ],
        "Word": [
            ":RadixFacts",
            "//proofs/models:Word",
        ],
    },
)
