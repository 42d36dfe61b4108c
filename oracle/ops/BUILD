load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "ops",
    srcs = glob(
        ["*.c"],
        exclude = ["*_test.c"],
    ),
    hdrs = glob(["*.h"]),
    textual_hdrs = ["ops.def"],
    deps = [
        "//oracle/subjects/plugin:header",
        "//oracle/types",
    ],
)

qr_test(
    name = "ops_test",
    deps = ["//oracle"],
)
