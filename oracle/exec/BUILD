load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "exec",
    srcs = glob(
        ["*.c"],
        exclude = ["*_test.c"],
    ),
    hdrs = glob(["*.h"]),
    linkopts = ["-ldl"],
    deps = [
        "//oracle",
        "//oracle/case/text",
        "//support",
    ],
)

[qr_test(
    name = name + "_test",
    deps = [":exec"],
) for name in [
    "record",
    "resources",
    "speed",
    "timeout",
    "watchdog",
]]
