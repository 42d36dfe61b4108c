load("//tools:cc.bzl", "qr_library", "qr_test")
load("//tools:cli_test.bzl", "qr_cli_test")

package(default_visibility = ["//tools:oracle_room"])

exports_files(["quorem_plugin.h"])

# What a plug-in depends on, to include "quorem_plugin.h".
cc_library(
    name = "plugin_api",
    hdrs = ["quorem_plugin.h"],
    strip_include_prefix = ".",
    visibility = ["//visibility:public"],
)

qr_library(
    name = "external",
    srcs = glob(
        ["*.c"],
        exclude = [
            "*_test.c",
            "plugin_host.c",
        ],
    ),
    hdrs = glob(["*.h"]),
    linkopts = ["-ldl"],
    deps = [
        "//oracle",
        "//oracle/support",
        "//oracle/text",
    ],
)

# For programs without libFuzzer that load plug-ins.
qr_library(
    name = "plugin_host",
    srcs = ["plugin_host.c"],
    linkopts = ["-Wl,--dynamic-list=$(location plugin_host.lds)"],
    deps = ["plugin_host.lds"],
    alwayslink = True,
)

qr_test(
    name = "patience_test",
    deps = [":external"],
)

qr_test(
    name = "remote_test",
    deps = [":external"],
)

qr_cli_test(
    name = "exec_test",
    data = ["testdata/unruly.py"],
)

qr_cli_test(
    name = "plugin_test",
    data = glob(["testdata/*.c"]),
)
