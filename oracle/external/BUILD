load("//tools:cc.bzl", "qr_library")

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
        [
            "*.c",
            "*.h",
        ],
        exclude = [
            "*_test.c",
            "external.h",
            "plugin_host.c",
        ],
    ),
    hdrs = ["external.h"],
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
