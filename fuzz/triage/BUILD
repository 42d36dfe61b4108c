load("//tools:cc.bzl", "qr_library", "qr_test")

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
            "toy.*",
            "triage.h",
        ],
    ),
    hdrs = [
        "faults.h",
        "triage.h",
    ],
    deps = [
        "//fuzz/generate:builders",
        "//fuzz/generate:random",
        "//oracle",
        "//support",
    ],
)

qr_library(
    name = "toy",
    testonly = True,
    srcs = ["toy.c"],
    hdrs = ["toy.h"],
    deps = [
        ":triage",
        "//oracle/case/text",
    ],
)

[qr_test(
    name = name + "_test",
    deps = [":toy"],
) for name in [
    "explain",
    "faults",
    "shrink",
]]
