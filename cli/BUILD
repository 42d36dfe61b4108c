load("//tools:cc.bzl", "qr_binary", "qr_library")
load("//tools:cli_test.bzl", "qr_cli_test")
load("//tools:version.bzl", "VERSION")

package(default_visibility = ["//tools:cli_room"])

qr_library(
    name = "options",
    srcs = ["options.c"],
    hdrs = ["options.h"],
    deps = ["//oracle/subjects"],
)

qr_library(
    name = "verbs",
    hdrs = ["verbs.h"],
    deps = [":options"],
)

qr_library(
    name = "usage",
    srcs = [
        "usage.c",
        "version.c",
    ],
    hdrs = [
        "usage.h",
        "version.h",
    ],
    local_defines = ['QUOREM_VERSION=\\"%s\\"' % VERSION],
    deps = ["//oracle/case"],
)

qr_library(
    name = "gnuplot",
    srcs = ["report/gnuplot.c"],
    hdrs = ["report/gnuplot.h"],
    deps = ["//support"],
)

qr_library(
    name = "run",
    srcs = [
        "failure.c",
        "finding.c",
        "finding.h",
        "pipeline.c",
        "progress.c",
        "reproduce.c",
        "reproduce.h",
        "run.c",
        "stated.c",
        "unanswered.c",
    ] + glob(
        ["report/*"],
        exclude = ["report/gnuplot.*"],
    ),
    hdrs = [
        "pipeline.h",
        "progress.h",
        "run.h",
        "stated.h",
        "unanswered.h",
    ],
    linkopts = ["-ljansson"],
    deps = [
        ":gnuplot",
        ":options",
        ":usage",
        "//fuzz/campaign",
        "//fuzz/triage",
        "//oracle",
        "//oracle/case/text",
        "//oracle/exec",
        "//oracle/libraries",
        "//support",
    ],
)

qr_library(
    name = "suggest",
    srcs = ["suggest.c"],
    hdrs = ["suggest.h"],
    deps = ["//support"],
)

qr_binary(
    name = "quorem",
    srcs = [
        "case_files.c",
        "case_files.h",
        "check.c",
        "command_line.c",
        "command_line.h",
        "corpus.c",
        "exhaustion.c",
        "exhaustion.h",
        "fuzz.c",
        "fuzzer_failure.c",
        "fuzzer_failure.h",
        "gen.c",
        "generated.c",
        "generated.h",
        "jobs.c",
        "jobs.h",
        "main.c",
        "option_values.c",
        "option_values.h",
        "other_subject.c",
        "other_subject.h",
        "replay.c",
        "show.c",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":run",
        ":suggest",
        ":usage",
        ":verbs",
        "//cli/eval",
        "//cli/init",
        "//fuzz/campaign",
        "//fuzz/generate",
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

qr_cli_test(
    name = "contract_test",
    data = [
        "testdata/shaped_divider.py",
        "testdata/shaped_plugin.c",
        "//oracle/subjects/plugin:quorem_plugin.h",
    ],
)
