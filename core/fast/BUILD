load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:core_room"])

qr_library(
    name = "fast",
    srcs = [
        "divide.c",
        "plan.c",
        "reciprocal.c",
        "series.c",
    ],
    hdrs = [
        "fast.h",
        "plan.h",
    ],
    fuzzer_copts = ["-fno-sanitize-coverage=trace-cmp"],
    guides_fuzzer = True,
    deps = ["//core:context"],
)

qr_test(
    name = "fast_test",
    deps = [
        ":fast",
        "//core",
        "//core/arith:testing",
    ],
)
