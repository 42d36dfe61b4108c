load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:bench_room"])

qr_library(
    name = "dividers",
    srcs = glob(
        ["*.c"],
        exclude = ["subject.c"],
    ) + [
        "limbs.h",
        "products.h",
    ],
    hdrs = ["divider.h"],
    copts = ["-Wno-missing-field-initializers"],
    guides_fuzzer = True,
    deps = [
        "//oracle/case",
        "//support",
    ],
)

qr_library(
    name = "subject",
    srcs = ["subject.c"],
    hdrs = ["subject.h"],
    deps = [
        ":dividers",
        "//oracle",
        "//oracle/case/text",
    ],
)
