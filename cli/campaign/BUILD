load("//tools:cc.bzl", "qr_library", "qr_test")
load("//tools:cli_test.bzl", "qr_cli_test")

package(default_visibility = ["//tools:cli_room"])

qr_library(
    name = "campaign",
    srcs = glob(
        [
            "*.c",
            "*.h",
        ],
        exclude = [
            "*_test.c",
            "planted_divider.c",
        ],
    ),
    deps = [
        "//cli:run",
        "//cli:suggest",
        "//cli:verbs",
        "//fuzz/input",
        "//fuzz/targets",
        "//oracle/case/text",
        "//oracle/exec",
    ],
)

qr_test(
    name = "digest_test",
    srcs = [
        "digest.c",
        "digest.h",
        "digest_test.c",
    ],
)

[qr_cli_test(
    name = name,
    data = [
        "campaign_testing.py",
        "planted_divider.c",
        "//oracle/subjects/plugin:quorem_plugin.h",
    ],
) for name in [
    "findings_test",
    "fuzz_test",
    "saved_test",
]]
