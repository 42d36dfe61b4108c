load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:fuzz_room"])

qr_library(
    name = "random",
    hdrs = ["random.h"],
)

qr_library(
    name = "generate",
    srcs = [
        "generate.c",
        "schedule.c",
    ],
    hdrs = [
        "generate.h",
        "schedule.h",
    ],
    deps = [
        ":random",
        "//oracle:case",
        "//oracle/support",
    ],
)
