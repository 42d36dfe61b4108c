load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:fuzz_room"])

qr_library(
    name = "check",
    srcs = glob(
        ["*.c"],
        exclude = ["*_test.c"],
    ),
    hdrs = glob(["*.h"]),
    deps = [
        "//fuzz/campaign",
        "//fuzz/generate",
        "//fuzz/run",
        "//oracle/exec",
        "//oracle/subjects",
    ],
)

qr_test(
    name = "pace_test",
    deps = [":check"],
)
