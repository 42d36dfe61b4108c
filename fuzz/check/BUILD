load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:fuzz_room"])

qr_library(
    name = "check",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    deps = [
        "//fuzz/campaign",
        "//fuzz/generate",
        "//fuzz/run",
        "//oracle/exec",
        "//oracle/subjects",
    ],
)
