load("@rules_shell//shell:sh_binary.bzl", "sh_binary")
load("//tools:cc.bzl", "qr_binary", "qr_fuzzer", "qr_library")

package(default_visibility = ["//tools:bench_room"])

sh_binary(
    name = "detection",
    srcs = ["detection.py"],
    data = [
        "claims.py",
        "explanations.py",
        ":bytes_none",
        ":divider",
        ":drawn",
        ":failures",
        ":plugin.so",
    ],
)

qr_binary(
    name = "divider",
    srcs = ["divider.c"],
    deps = [
        "//bench/detection/dividers",
        "//oracle/case/text",
        "//support",
    ],
)

qr_binary(
    name = "plugin.so",
    srcs = ["plugin.c"],
    linkshared = True,
    deps = [
        "//bench/detection/dividers",
        "//oracle/subjects/plugin:plugin_api",
    ],
)

qr_library(
    name = "race",
    srcs = ["race.c"],
    hdrs = ["race.h"],
    deps = [
        "//bench/detection/dividers:subject",
        "//oracle",
        "//oracle/case/text",
        "//support",
    ],
)

qr_binary(
    name = "drawn",
    srcs = ["drawn.c"],
    deps = [
        ":race",
        "//support",
    ],
)

qr_binary(
    name = "failures",
    srcs = ["failures.c"],
    deps = [
        "//bench/detection/dividers:subject",
        "//fuzz/generate",
        "//oracle/case/text",
        "//support",
    ],
)

qr_fuzzer(
    name = "bytes",
    srcs = ["bytes.c"],
    sanitizers = ["none"],
    deps = [":race"],
)
