load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:fuzz_room"])

qr_library(
    name = "random",
    hdrs = ["random.h"],
)

PUBLIC_HEADERS = [
    "cost.h",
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
        "//oracle/case",
        "//support",
    ],
)

qr_test(
    name = "generate_test",
    deps = [":generate"],
)

qr_test(
    name = "schedule_test",
    deps = [":generate"],
)
