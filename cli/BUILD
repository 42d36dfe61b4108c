load("//tools:cc.bzl", "qr_binary", "qr_library")
load("//tools:cli_test.bzl", "qr_cli_test")

package(default_visibility = ["//tools:cli_room"])

qr_library(
    name = "verbs",
    srcs = ["suggest.c"],
    hdrs = ["verbs.h"],
    deps = ["//fuzz/run:options"],
)

qr_library(
    name = "usage",
    srcs = [
        "option_table.c",
        "usage.c",
    ],
    hdrs = ["usage.h"],
    deps = [
        ":verbs",
        "//fuzz/run:options",
        "//fuzz/run:version",
        "//oracle/case",
    ],
)

qr_library(
    name = "gnuplot",
    srcs = ["report/gnuplot.c"],
    hdrs = ["report/gnuplot.h"],
    deps = ["//support"],
)

qr_library(
    name = "report",
    srcs = glob(
        ["report/*"],
        exclude = [
            "report/gnuplot.*",
            "report/report.h",
        ],
    ),
    hdrs = ["report/report.h"],
    linkopts = ["-ljansson"],
    deps = [
        ":gnuplot",
        "//fuzz/run",
        "//oracle/libraries",
    ],
)

qr_binary(
    name = "quorem",
    srcs = [
        "command_line.c",
        "command_line.h",
        "gen.c",
        "main.c",
        "verbs.c",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":report",
        ":usage",
        ":verbs",
        "//cli/eval",
        "//cli/init",
        "//fuzz/campaign",
        "//fuzz/check",
        "//fuzz/generate:solved",
        "//oracle",
        "//oracle/case/text",
        "//oracle/subjects/plugin:plugin_host",
        "//support",
    ],
)

qr_binary(
    name = "manual",
    srcs = ["manual.c"],
    deps = [":usage"],
)

genrule(
    name = "man_page",
    srcs = [":manual"],
    outs = ["quorem.1"],
    cmd = "$(location :manual) man >$@",
)

genrule(
    name = "completion",
    srcs = [":manual"],
    outs = ["quorem.bash"],
    cmd = "$(location :manual) bash >$@",
)

[qr_cli_test(
    name = name,
    data = [
        "sample_divider.py",
        "//docs:summary.schema.json",
    ],
) for name in [
    "check_test",
    "gen_test",
    "later_operations_test",
    "report_test",
    "usage_test",
]]

[qr_cli_test(
    name = name,
    data = [
        "campaign_testing.py",
        "faulty_divider.py",
        "testdata/planted_divider.c",
        "//oracle/subjects/plugin:quorem_plugin.h",
    ],
) for name in [
    "findings_test",
    "fuzz_test",
    "reproduce_test",
    "saved_test",
]]

[qr_cli_test(
    name = name,
    data = [
        "testdata/scripted_divider.py",
        "testdata/shaped_divider.py",
        "testdata/shaped_plugin.c",
        "//oracle/subjects/plugin:quorem_plugin.h",
    ],
) for name in [
    "account_test",
    "contract_test",
    "known_test",
]]
