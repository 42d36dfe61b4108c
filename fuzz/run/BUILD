load("//tools:cc.bzl", "qr_library")
load("//tools:version.bzl", "VERSION")

package(default_visibility = ["//tools:fuzz_room"])

qr_library(
    name = "options",
    srcs = ["options.c"],
    hdrs = ["options.h"],
    deps = [
        "//fuzz/input:cost",
        "//oracle/subjects",
    ],
)

qr_library(
    name = "version",
    srcs = ["version.c"],
    hdrs = ["version.h"],
    local_defines = ['QUOREM_VERSION=\\"%s\\"' % VERSION],
    deps = ["//oracle/case"],
)

qr_library(
    name = "run",
    srcs = glob(
        ["*.c"],
        exclude = [
            "options.c",
            "version.c",
        ],
    ),
    hdrs = glob(
        ["*.h"],
        exclude = [
            "options.h",
            "version.h",
        ],
    ),
    deps = [
        ":options",
        ":version",
        "//fuzz/input",
        "//fuzz/targets",
        "//fuzz/triage",
        "//oracle",
        "//oracle/case/text",
        "//oracle/exec",
        "//support",
    ],
)
