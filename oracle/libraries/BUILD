load("//tools:cc.bzl", "UNSANITIZED", "qr_library", "qr_test")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "libraries",
    srcs = glob(
        ["*.c"],
        exclude = ["*_test.c"],
    ),
    hdrs = glob(["*.h"]),
    fuzzer_copts = UNSANITIZED,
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
