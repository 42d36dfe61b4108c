load("//tools:cc.bzl", "qr_library")
load("//tools:cli_test.bzl", "qr_cli_test")

package(default_visibility = ["//tools:cli_room"])

qr_library(
    name = "eval",
    srcs = [
        "eval.c",
        "trace.c",
        "trace.h",
    ],
    linkopts = ["-ljansson"],
    deps = [
        "//cli:verbs",
        "//oracle",
        "//oracle/case/text",
        "//oracle/subjects/values",
        "//support",
    ],
)

qr_cli_test(name = "eval_test")
