load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:core_room"])

# The inner loops of the transform. Their branches depend on lengths alone, so the fuzzer is not
# shown them.
qr_library(
    name = "kernels",
    srcs = [
        "lanes_avx2.c",
        "lanes_portable.c",
    ],
    hdrs = [
        "field.h",
        "word.h",
        "workspace.h",
    ],
    textual_hdrs = [
        "kernels.inc",
        "residues.inc",
    ],
    visibility = ["//visibility:private"],
    deps = ["//core:api"],
)

qr_library(
    name = "arith",
    srcs = [
        "coeffs.c",
        "coeffs_cyclic.c",
        "digits.c",
        "digits_cyclic.c",
        "digits_mul.c",
        "field.c",
        "long_division.c",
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
        ":kernels",
        "//core:api",
    ],
)

qr_library(
    name = "testing",
    testonly = True,
    hdrs = ["testing.h"],
    deps = [":arith"],
)

[qr_test(
    name = name + "_test",
    deps = [":testing"],
) for name in [
    "digits",
    "modular",
    "transform",
    "workspace",
]]
