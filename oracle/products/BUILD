load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "products",
    srcs = ["products.c"],
    hdrs = ["products.h"],
    deps = [
        "//core/arith",
        "//support",
    ],
)

qr_test(
    name = "products_test",
    deps = [
        ":products",
        "//core/arith:testing",
    ],
)
