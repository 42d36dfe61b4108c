load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "case",
    srcs = ["case.c"],
    hdrs = [
        "case.h",
        "case_hash.h",
    ],
    deps = [
        "//core:api",
        "@quorem_flint//:flint",
    ],
)

qr_library(
    name = "oracle",
    srcs = [
        "compute.c",
        "identity.c",
        "judge.c",
        "mismatch.c",
        "tally.c",
        "verdict.c",
    ],
    hdrs = [
        "compute.h",
        "identity.h",
        "judge.h",
        "mismatch.h",
        "subject.h",
        "tally.h",
        "verdict.h",
    ],
    deps = [
        ":case",
        "//core",
        "//oracle/support",
        "//oracle/text",
    ],
)

qr_test(
    name = "judge_test",
    deps = [":oracle"],
)
