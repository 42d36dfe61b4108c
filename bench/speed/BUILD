load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//tools:cc.bzl", "qr_binary", "qr_library", "qr_test")

package(default_visibility = ["//tools:bench_room"])

qr_library(
    name = "race",
    srcs = ["race.c"],
    hdrs = ["race.h"],
    linkopts = ["-lm"],
    deps = ["//support"],
)

qr_binary(
    name = "speed",
    srcs = [
        "cutoffs.c",
        "cutoffs.h",
        "division.c",
        "division.h",
        "plot.c",
        "problem.c",
        "problem.h",
        "speed.c",
        "table.h",
        "targets.c",
    ],
    deps = [
        ":race",
        "//cli:gnuplot",
        "//core",
        "//core/arith",
        "//core/fast",
        "//fuzz/generate:random",
        "//support",
        "@quorem_flint//:flint",
    ],
)

qr_test(
    name = "race_test",
    deps = [":race"],
)

sh_test(
    name = "speed_test",
    size = "medium",
    srcs = ["//tools:unittest.sh"],
    args = ["$(rootpath speed_test.py)"],
    data = [
        "speed_test.py",
        ":speed",
    ],
    tags = ["no-msan"],
)
