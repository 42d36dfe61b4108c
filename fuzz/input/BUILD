load("//tools:cc.bzl", "UNSANITIZED", "qr_library", "qr_test")

package(default_visibility = ["//tools:fuzz_room"])

# The raw format. It draws on no construction, so saved inputs keep their meaning.
qr_library(
    name = "input",
    srcs = [
        "encode.c",
        "expand.c",
        "recipe.c",
    ],
    hdrs = [
        "input.h",
        "recipe.h",
    ],
    deps = [
        "//fuzz/ops",
        "//oracle/case",
        "//support",
    ],
)

qr_library(
    name = "cost",
    srcs = ["cost.c"],
    hdrs = [
        "cost.h",
        "scope.h",
    ],
    fuzzer_copts = UNSANITIZED,
    linkopts = ["-lm"],
    deps = [
        ":input",
        "//fuzz/generate",
    ],
)

qr_library(
    name = "mutator",
    srcs = [
        "mutator.c",
        "reshape.c",
    ],
    hdrs = [
        "mutator.h",
    ],
    fuzzer_copts = UNSANITIZED,
    deps = [
        ":cost",
        ":input",
        "//fuzz/generate",
        "//oracle",
    ],
)

qr_test(
    name = "version1_test",
    deps = [
        ":input",
        "//oracle/case/text",
    ],
)

qr_test(
    name = "reshape_test",
    deps = [":mutator"],
)

qr_test(
    name = "mutator_test",
    deps = [
        ":mutator",
        "//oracle/case/text",
    ],
)
