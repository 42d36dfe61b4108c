load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "values",
    srcs = [
        "rebase.c",
        "sides.c",
        "values.c",
    ],
    hdrs = ["values.h"],
    deps = [
        "//core:context",
        "//support",
        "@quorem_flint//:flint",
    ],
)

qr_test(
    name = "values_test",
    deps = [":values"],
)
