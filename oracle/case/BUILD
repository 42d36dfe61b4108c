load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "value",
    hdrs = ["value.h"],
    deps = [
        "//core:api",
        "//oracle/ops:list",
        "@quorem_flint//:flint",
    ],
)

qr_library(
    name = "case",
    srcs = glob(
        ["*.c"],
        exclude = ["*_test.c"],
    ),
    hdrs = glob(
        ["*.h"],
        exclude = ["value.h"],
    ),
    deps = [
        ":value",
        "//core",
        "//oracle/ops",
        "//support",
    ],
)

qr_test(
    name = "contract_test",
    deps = ["//oracle"],
)
