load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "libraries",
    srcs = glob(
        ["*.c"],
        exclude = ["*_test.c"],
    ),
    hdrs = glob(["*.h"]),
    textual_hdrs = glob(["*.def"]),
    deps = [
        "//oracle",
        "//oracle/case/text",
        "//support",
    ],
)

[qr_test(
    name = source[:-2],
    deps = [":libraries"],
) for source in glob(["*_test.c"])]
