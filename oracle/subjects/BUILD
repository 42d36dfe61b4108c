load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:oracle_room"])

qr_library(
    name = "subjects",
    hdrs = ["choose.h"],
    deps = ["//oracle"],
)
