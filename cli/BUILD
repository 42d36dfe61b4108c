load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:cli_room"])

qr_library(
    name = "options",
    hdrs = ["options.h"],
    deps = ["//oracle/subjects"],
)

qr_library(
    name = "verbs",
    hdrs = ["verbs.h"],
    deps = [":options"],
)
