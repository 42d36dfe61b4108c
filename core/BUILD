load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:core_room"])

exports_files(["quorem.h"])

# The proofs translate these.
filegroup(
    name = "sources",
    srcs = glob(
        [
            "*.c",
            "*.def",
            "*.h",
        ],
        exclude = ["*_test.c"],
    ),
    visibility = ["//proofs:__subpackages__"],
)

qr_library(
    name = "api",
    hdrs = ["quorem.h"],
)

# What every algorithm stands on: the context, numbers, polynomials, the bounds and long division.
qr_library(
    name = "context",
    srcs = [
        "context.c",
        "events.c",
        "long_division.c",
        "poly.c",
        "radix.c",
    ],
    hdrs = [
        "algorithms.h",
        "context.h",
        "events.h",
        "poly.h",
        "radix.h",
    ],
    fuzzer_copts = ["-fno-sanitize-coverage=trace-cmp"],
    guides_fuzzer = True,
    textual_hdrs = ["bounds.def"],
    deps = [
        ":api",
        "//core/arith",
    ],
)

qr_library(
    name = "core",
    srcs = [
        "ahu.c",
        "algorithms.c",
        "binary_newton.c",
        "bisect.c",
        "bits.c",
        "classical.c",
        "classical_poly.c",
        "convert.c",
        "crt.c",
        "doubling.c",
        "euclid.c",
        "halving.c",
        "hensel.c",
        "heron.c",
        "initial.c",
        "integers.c",
        "newton.c",
        "polynomials.c",
        "recover.c",
        "residues.c",
        "reversal.c",
        "series_heron.c",
        "settings.c",
    ],
    hdrs = [
        "algorithms.h",
        "bits.h",
        "convert.h",
        "quorem.h",
        "residues.h",
    ],
    fuzzer_copts = ["-fno-sanitize-coverage=trace-cmp"],
    guides_fuzzer = True,
    visibility = ["//visibility:public"],
    deps = [
        ":context",
        "//core/fast",
    ],
)

qr_library(
    name = "testing",
    testonly = True,
    srcs = ["testing.c"],
    hdrs = ["testing.h"],
    deps = [":core"],
)

[qr_test(
    name = name + "_test",
    deps = [":testing"],
) for name in [
    "contracts",
    "events",
    "every_size",
    "keep",
    "lectures",
    "memory",
    "products",
    "small_operands",
]]

qr_test(
    name = "long_division_test",
    deps = [
        ":testing",
        "//core/arith:testing",
    ],
)

qr_test(
    name = "properties_test",
    tags = ["no-msan"],
    deps = [
        ":testing",
        "@quorem_flint//:flint",
    ],
)
