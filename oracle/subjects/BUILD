load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "subjects",
    srcs = [
        "choose.c",
        "core.c",
    ],
    hdrs = [
        "choose.h",
        "core.h",
    ],
    deps = [
        "//core",
        "//oracle",
        "//oracle/external",
        "//oracle/libraries",
        "//oracle/subjects/plugin",
        "//oracle/subjects/values",
        "//support",
    ],
)
