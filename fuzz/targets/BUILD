load("//tools:cc.bzl", "qr_fuzzer", "qr_library")
load(":targets.bzl", "FLINT_SANITIZERS", "SANITIZERS", "TARGETS")

package(default_visibility = ["//tools:fuzz_room"])

# What quorem knows of the fuzzers.
qr_library(
    name = "targets",
    srcs = ["targets.c"],
    hdrs = [
        "targets.h",
        "worker_slot.h",
    ],
    deps = [
        "//fuzz/input",
        "//fuzz/input:cost",
        "//oracle",
    ],
)

qr_library(
    name = "engine",
    srcs = [
        "drills.c",
        "drills.h",
        "engine.c",
        "executor.c",
        "executor.h",
        "features.c",
        "features.h",
        "link.c",
        "link.h",
        "products.c",
        "sanitizers.c",
        "sanitizers.h",
    ],
    hdrs = ["engine.h"],
    deps = [
        ":targets",
        "//fuzz/input:mutator",
        "//fuzz/ops",
        "//oracle/case/text",
        "//oracle/exec",
        "//oracle/products",
        "//oracle/subjects",
    ],
    alwayslink = True,
)

[qr_fuzzer(
    name = target,
    srcs = ["entry.c"],
    local_defines = ["QR_TARGET=\\\"%s\\\"" % target],
    sanitizers = SANITIZERS,
    with_flint = FLINT_SANITIZERS,
    deps = [":engine"],
) for target in TARGETS]

filegroup(
    name = "all_fuzzers",
    srcs = [target + "_" + sanitizer for target in TARGETS for sanitizer in SANITIZERS],
)

filegroup(
    name = "instrumented_fuzzers",
    srcs = [target + "_" + sanitizer + "-flint" for target in TARGETS for sanitizer in FLINT_SANITIZERS],
    tags = ["manual"],
)
