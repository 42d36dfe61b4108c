load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:core_room"])

qr_library(
    name = "arith",
    srcs = [
        "coeffs.c",
        "digits.c",
        "digits_mul.c",
        "long_division.c",
        "modular.c",
        "poison.h",
        "workspace.c",
    ],
    hdrs = [
        "coeffs.h",
        "digits.h",
        "modular.h",
        "word.h",
        "workspace.h",
    ],
    fuzzer_copts = ["-fno-sanitize-coverage=trace-cmp"],
    guides_fuzzer = True,
    deps = ["//core:api"],
)
