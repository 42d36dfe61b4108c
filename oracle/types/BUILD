load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "types",
    srcs = glob(["**/*.c"]),
    hdrs = glob(["**/*.h"]),
    deps = [
        "//core",
        "//support",
        "@quorem_flint//:flint",
    ],
)

filegroup(
    name = "parsers",
    srcs = glob(["text/*.c"]),
    visibility = ["//oracle/case/text:__pkg__"],
)
