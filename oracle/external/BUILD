load("//tools:cc.bzl", "qr_library", "qr_test")
load("//tools:cli_test.bzl", "qr_cli_test")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "external",
    srcs = glob(
        ["*.c"],
        exclude = ["*_test.c"],
    ),
    hdrs = glob(["*.h"]),
    deps = [
        "//oracle",
        "//oracle/case/text",
        "//support",
    ],
)

qr_test(
    name = "patience_test",
    deps = [":external"],
)

qr_test(
    name = "remote_test",
    deps = [":external"],
)

qr_cli_test(
    name = "exec_test",
    data = ["testdata/unruly.py"],
)
