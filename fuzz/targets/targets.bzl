"""The fuzz targets, as in targets.c, and the builds of each."""

TARGETS = ["integers", "reciprocals", "roots", "polynomials", "series", "products"]

SANITIZERS = ["address", "memory", "coverage"]
