load("//tools:cc.bzl", "qr_test")

qr_test(
    name = "models_test",
    srcs = glob([
        "*.c",
        "*.h",
    ]),
    linkopts = ["-lm"],
    deps = [
        "//fuzz/generate",
        "//fuzz/ops",
        "//oracle/case",
        "//oracle/case/text",
        "//support",
    ],
)
