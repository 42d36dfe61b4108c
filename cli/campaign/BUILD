load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:cli_room"])

qr_library(
    name = "campaign",
    srcs = glob(
        [
            "*.c",
            "*.h",
        ],
        exclude = ["*_test.c"],
    ),
    deps = [
        "//cli:run",
        "//cli:suggest",
        "//cli:verbs",
        "//fuzz/input",
        "//fuzz/targets",
        "//oracle/external",
        "//oracle/text",
    ],
)
