load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:fuzz_room"])

qr_library(
    name = "random",
    hdrs = ["random.h"],
)

PUBLIC_HEADERS = [
    "generate.h",
    "schedule.h",
]

qr_library(
    name = "generate",
    srcs = glob(
        [
            "*.c",
            "*.h",
        ],
        exclude = PUBLIC_HEADERS + [
            "*_test.c",
            "random.h",
        ],
    ),
    hdrs = PUBLIC_HEADERS,
    deps = [
        ":random",
        "//oracle:case",
        "//oracle/support",
    ],
)
