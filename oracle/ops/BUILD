load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "list",
    hdrs = ["list.h"],
    textual_hdrs = ["ops.def"],
)

qr_library(
    name = "ops",
    srcs = glob(
        ["*.c"],
        exclude = ["*_test.c"],
    ),
    hdrs = glob(
        ["*.h"],
        exclude = ["list.h"],
    ),
    deps = [
        ":list",
        "//core",
        "//oracle/case:value",
        "//oracle/subjects/plugin:header",
    ],
)

qr_test(
    name = "ops_test",
    deps = ["//oracle"],
)
