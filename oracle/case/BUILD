load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "value",
    srcs = [
        "poly.c",
        "prime.c",
    ],
    hdrs = [
        "poly.h",
        "prime.h",
        "value.h",
    ],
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
        exclude = [
            "*_test.c",
            "poly.c",
            "prime.c",
        ],
    ),
    hdrs = glob(
        ["*.h"],
        exclude = [
            "poly.h",
            "prime.h",
            "value.h",
        ],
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
