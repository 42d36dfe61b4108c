load("//tools:cc.bzl", "UNSANITIZED", "qr_library", "qr_test")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "oracle",
    srcs = [
        "compute.c",
        "judge.c",
        "known.c",
        "mismatch.c",
        "tally.c",
        "verdict.c",
    ],
    hdrs = [
        "compute.h",
        "judge.h",
        "known.h",
        "mismatch.h",
        "subject.h",
        "tally.h",
        "verdict.h",
    ],
    fuzzer_copts = UNSANITIZED,
    deps = [
        "//core",
        "//oracle/case",
        "//oracle/case/text",
        "//support",
    ],
)

qr_test(
    name = "judge_test",
    deps = [":oracle"],
)
