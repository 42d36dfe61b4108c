load("//tools:cc.bzl", "UNSANITIZED", "qr_library", "qr_test")

package(default_visibility = ["//tools:fuzz_room"])

qr_library(
    name = "ops",
    srcs = glob(
        ["**/*.c"],
        exclude = ["**/*_test.c"],
    ),
    hdrs = glob(["**/*.h"]),
    fuzzer_copts = UNSANITIZED,
    deps = [
        "//fuzz/generate:builders",
        "//oracle",
        "//oracle/case",
        "//support",
    ],
)

qr_test(
    name = "family_test",
    deps = [":ops"],
)
