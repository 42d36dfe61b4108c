load("//tools:cc.bzl", "qr_library")
load("//tools:cli_test.bzl", "qr_cli_test")

package(default_visibility = ["//tools:cli_room"])

genrule(
    name = "embedded",
    srcs = glob(["adapters/*"]) + [
        "//oracle/subjects/plugin:quorem_convert.h",
        "//oracle/subjects/plugin:quorem_plugin.h",
    ],
    outs = ["files.c"],
    cmd = "$(location embed.sh) $(SRCS) >$@",
    tools = ["embed.sh"],
)

qr_library(
    name = "init",
    srcs = [
        "files.c",
        "files.h",
        "init.c",
    ],
    deps = [
        "//cli:verbs",
        "//support",
    ],
)

qr_cli_test(name = "init_test")
