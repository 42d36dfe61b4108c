load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "case",
    srcs = ["case.c"],
    hdrs = [
        "case.h",
        "hash.h",
    ],
    deps = [
        "//core:api",
        "@quorem_flint//:flint",
    ],
)
