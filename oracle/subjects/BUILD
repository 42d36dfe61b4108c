load("//tools:cc.bzl", "qr_library", "qr_test")
load("//tools:cli_test.bzl", "qr_cli_test")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "subjects",
    srcs = [
        "choose.c",
        "command.c",
        "core.c",
        "isolated.c",
        "routines.c",
    ],
    hdrs = ["subjects.h"],
    deps = [
        "//core",
        "//oracle",
        "//oracle/exec",
        "//oracle/libraries",
        "//oracle/subjects/plugin",
        "//oracle/subjects/values",
        "//support",
    ],
)

qr_test(
    name = "runner_test",
    deps = [":subjects"],
)

qr_cli_test(
    name = "exec_test",
    data = ["testdata/unruly.py"],
)

qr_cli_test(
    name = "slowness_test",
    data = ["testdata/sluggish.py"],
)
