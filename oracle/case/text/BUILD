load("//tools:cc.bzl", "qr_library", "qr_test")

package(default_visibility = ["//tools:oracle_room"])

SOURCES = glob(
    ["*.c"],
    exclude = ["*_test.c"],
)

DEPS = [
    "//core",
    "//oracle/case",
    "//support",
]

qr_library(
    name = "text",
    srcs = SOURCES,
    hdrs = glob(["*.h"]),
    linkopts = ["-ljansson"],
    deps = DEPS,
)

# For the parsers' own fuzzers. To the others, the parsers' edges would be noise.
qr_library(
    name = "guiding",
    srcs = SOURCES + ["//oracle/types:parsers"],
    hdrs = glob(["*.h"]),
    copts = ["-DQR_MAX_WORK=0x1p21"],
    guides_fuzzer = True,
    linkopts = ["-ljansson"],
    tags = ["manual"],
    visibility = ["//fuzz/parsers:__pkg__"],
    deps = DEPS,
    alwayslink = True,  # so that these take the place of the plain parsers in //oracle/types
)

[qr_test(
    name = source[:-2],
    deps = [":text"],
) for source in glob(["*_test.c"])]
