load("@rules_cc//cc:defs.bzl", "cc_library")
load("//tools:cc.bzl", "qr_library", "qr_test")
load("//tools:cli_test.bzl", "qr_cli_test")

package(default_visibility = ["//tools:oracle_room"])

PUBLIC_HEADERS = [
    "quorem_convert.h",
    "quorem_plugin.h",
]

exports_files(PUBLIC_HEADERS)

# What a plug-in depends on, to include those by their names.
cc_library(
    name = "plugin_api",
    hdrs = PUBLIC_HEADERS,
    strip_include_prefix = ".",
    visibility = ["//visibility:public"],
)

# What quorem itself depends on.
qr_library(
    name = "header",
    hdrs = ["quorem_plugin.h"],
)

qr_library(
    name = "plugin",
    srcs = [
        "dependencies.c",
        "dependencies.h",
        "loading.c",
        "loading.h",
        "open.c",
        "open.h",
        "plugin.c",
        "plugin_call.c",
        "rebind.c",
        "rebind.h",
        "sweep.c",
    ],
    hdrs = [
        "plugin.h",
        "plugin_call.h",
        "sweep.h",
    ],
    linkopts = ["-ldl"],
    deps = [
        "//oracle",
        "//oracle/case/text",
        "//oracle/exec",
        "//support",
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
    name = "convert_test",
    deps = [
        ":plugin_api",
        "//oracle/case",
    ],
)

qr_cli_test(
    name = "plugin_test",
    data = glob(["testdata/*.c"]),
)

qr_cli_test(name = "own_code_test")
