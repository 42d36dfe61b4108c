load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:fuzz_room"])

qr_library(
    name = "triage",
    srcs = glob(
        ["*.c"],
        exclude = [
            "*_test.c",
            "faulty_subject.c",
        ],
    ),
    hdrs = glob(
        ["*.h"],
        exclude = ["faulty_subject.h"],
    ),
    deps = [
        "//fuzz/generate",
        "//fuzz/ops",
        "//oracle",
        "//oracle/case/text",
        "//oracle/exec",
        "//support",
    ],
)

qr_library(
    name = "faulty_subject",
    testonly = True,
    srcs = ["faulty_subject.c"],
    hdrs = ["faulty_subject.h"],
    deps = [
        ":triage",
        "//oracle/case/text",
    ],
)

[qr_test(
    name = name + "_test",
    deps = [":faulty_subject"],
) for name in [
    "dedup",
    "explain",
    "shrink",
]]
