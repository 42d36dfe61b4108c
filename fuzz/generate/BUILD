load("//tools:cc.bzl", "UNSANITIZED", "qr_library", "qr_test")

package(default_visibility = ["//tools:fuzz_room"])

qr_library(
    name = "random",
    hdrs = ["random.h"],
)

BUILDERS = [
    "draw",
    "moduli",
    "patterns",
    "radix",
    "sets",
]

# What the families of //fuzz/ops build their cases with.
qr_library(
    name = "builders",
    srcs = [name + ".c" for name in BUILDERS],
    hdrs = [name + ".h" for name in BUILDERS] + ["distributions.h"],
    fuzzer_copts = UNSANITIZED,
    deps = [
        ":random",
        "//oracle/case",
        "//oracle/case/text",
        "//support",
    ],
)

qr_library(
    name = "generate",
    srcs = [
        "cost.c",
        "followers.c",
        "followers.h",
        "generate.c",
        "schedule.c",
        "skips.c",
        "skips.h",
    ],
    hdrs = [
        "cost.h",
        "generate.h",
        "schedule.h",
    ],
    # A seed gives the same cases on machines that have a fused multiply-add.
    copts = ["-ffp-contract=off"],
    fuzzer_copts = UNSANITIZED,
    deps = [
        ":builders",
        "//fuzz/ops",
    ],
)

qr_library(
    name = "solved",
    srcs = ["solved.c"],
    hdrs = ["solved.h"],
    deps = [
        ":generate",
        "//oracle",
    ],
)

qr_test(
    name = "generate_test",
    deps = [":generate"],
)

qr_test(
    name = "schedule_test",
    deps = [":generate"],
)

qr_test(
    name = "contract_test",
    deps = [
        ":generate",
        "//oracle/case/text",
    ],
)
