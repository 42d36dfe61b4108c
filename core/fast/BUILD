load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:core_room"])

# The proofs' audit lists these.
filegroup(
    name = "sources",
    srcs = glob(["*.c"]),
    visibility = ["//proofs:__subpackages__"],
)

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
