"""The fuzz targets, as in targets.c, and the builds of each."""

load("@quorem_flint//:build.bzl", "FLINT_SANITIZED")

TARGETS = ["integers", "reciprocals", "roots", "polynomials", "series", "inverses", "products"]

# The builds that can take FLINT's division from its source.
FLINT_SANITIZERS = ["address", "coverage"]

# MSan cannot share a process with a FLINT that was built for ASan.
SANITIZERS = FLINT_SANITIZERS + ([] if FLINT_SANITIZED else ["memory"])
