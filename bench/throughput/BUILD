load("@rules_shell//shell:sh_binary.bzl", "sh_binary")
load("//tools:cc.bzl", "qr_binary", "qr_library")

package(default_visibility = ["//tools:bench_room"])

sh_binary(
    name = "throughput",
    srcs = ["throughput.py"],
    data = [
        ":bare",
        ":plugin.so",
        "//examples:python_int.py",
    ],
)

qr_library(
    name = "word",
    srcs = ["word.c"],
    hdrs = ["word.h"],
)

qr_binary(
    name = "bare",
    srcs = ["bare.c"],
    deps = [
        ":word",
        "//fuzz/generate:random",
    ],
)

qr_binary(
    name = "plugin.so",
    srcs = ["plugin.c"],
    linkshared = True,
    deps = [
        ":word",
        "//oracle/subjects/plugin:plugin_api",
    ],
)
