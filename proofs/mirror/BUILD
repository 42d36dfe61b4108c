load("//proofs:coq.bzl", "coq_program")
load("//tools:cc.bzl", "qr_library", "qr_test")

coq_program(
    name = "model",
    extraction = "Extract.v",
    main = "model.ml",
    deps = ["//proofs/models:Operations"],
)

qr_library(
    name = "mirror",
    testonly = True,
    srcs = [
        "lines.c",
        "lines.h",
        "mirror.c",
    ],
    hdrs = ["mirror.h"],
    data = [":model"],
    deps = [
        "//core",
        "//core:context",
        "//proofs:sweep",
        "//support",
        "@quorem_flint//:flint",
    ],
)

qr_test(
    name = "small_test",
    size = "large",
    tags = ["no-msan"],
    deps = [":mirror"],
)

qr_test(
    name = "seeded_test",
    size = "large",
    tags = ["no-msan"],
    deps = [
        ":mirror",
        "//fuzz/generate:random",
    ],
)
