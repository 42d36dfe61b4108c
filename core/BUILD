load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:core_room"])

exports_files(["quorem.h"])

qr_library(
    name = "api",
    hdrs = ["quorem.h"],
)

qr_library(
    name = "core",
    visibility = ["//visibility:public"],
    deps = [":api"],
)
