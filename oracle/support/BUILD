load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "support",
    srcs = glob(
        ["*.c"],
        exclude = ["*_test.c"],
    ),
    hdrs = glob(["*.h"]),
)
