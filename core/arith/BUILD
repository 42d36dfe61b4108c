load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:core_room"])

# The proofs translate these, and their audit reads the names of the ranges.
filegroup(
    name = "sources",
    srcs = glob([
        "*.c",
        "*.h",
        "*.inc",
    ]),
    visibility = ["//proofs:__subpackages__"],
)

qr_library(
    name = "words",
    hdrs = [
        "poison.h",
        "ranges.h",
        "word.h",
    ],
    visibility = ["//visibility:private"],
)

# The library, and a copy for the tests of this folder that asserts its ranges in every build.
VARIANTS = {
    "": [],
    "_with_ranges": ["QR_ASSERT_RANGES"],
}

# The inner loops of the transform. Their branches depend on lengths alone, so the fuzzer is not
# shown them.
[qr_library(
    name = "kernels" + suffix,
    srcs = [
        "lanes_avx2.c",
        "lanes_portable.c",
    ],
    hdrs = [
        "field.h",
        "workspace.h",
    ],
    defines = defines,
    textual_hdrs = [
        "kernels.inc",
        "residues.inc",
    ],
    visibility = ["//visibility:private"],
    deps = [
        ":words",
        "//core:api",
    ],
) for suffix, defines in VARIANTS.items()]

[qr_library(
    name = "arith" + suffix,
    srcs = [
        "coeffs.c",
        "coeffs_cyclic.c",
        "coeffs_mul.c",
        "cyclic.h",
        "digits.c",
        "digits_cyclic.c",
        "digits_mul.c",
        "field.c",
        "modular.c",
        "transform.c",
        "workspace.c",
    ],
    hdrs = [
        "coeffs.h",
        "cutoffs.h",
        "digits.h",
        "field.h",
        "modular.h",
        "poison.h",
        "transform.h",
        "word.h",
        "workspace.h",
    ],
    fuzzer_copts = ["-fno-sanitize-coverage=trace-cmp"],
    guides_fuzzer = True,
    deps = [
        ":kernels" + suffix,
        "//core:api",
    ],
) for suffix in VARIANTS]

qr_library(
    name = "testing",
    hdrs = ["testing.h"],
    deps = [":words"],
)

[qr_test(
    name = name + "_test",
    deps = [
        ":arith_with_ranges",
        ":testing",
    ],
) for name in [
    "digits",
    "modular",
    "ranges",
    "transform",
    "workspace",
]]
