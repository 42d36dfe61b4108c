load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//tools:cc.bzl", "qr_fuzzer", "qr_library")

package(default_visibility = ["//tools:fuzz_room"])

PARSERS = [
    "answers",
    "cases",
    "expressions",
]

qr_library(
    name = "round_trip",
    srcs = ["round_trip.c"],
    hdrs = ["round_trip.h"],
    tags = ["manual"],
    deps = ["//oracle/case/text:guiding"],
)

[qr_fuzzer(
    name = parser,
    srcs = [parser + ".c"],
    deps = [":round_trip"],
) for parser in PARSERS]

[filegroup(
    name = parser + "_seeds",
    srcs = glob(["seeds/%s/*" % parser]),
) for parser in PARSERS]

# Given files, a fuzzer runs each once.
[sh_test(
    name = parser + "_test",
    srcs = [parser + "_address"],
    args = ["$(rootpaths :%s_seeds)" % parser],
    data = [parser + "_seeds"],
) for parser in PARSERS]
