load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:fuzz_room"])

qr_library(
    name = "triage",
    srcs = glob(
        [
            "*.c",
            "*.h",
        ],
        exclude = [
            "*_test.c",
            "faults.h",
            "triage.h",
        ],
    ),
    hdrs = [
        "faults.h",
        "triage.h",
    ],
    deps = [
        "//fuzz/generate:random",
        "//oracle",
        "//oracle/support",
    ],
)
