load("//tools:cli_test.bzl", "qr_cli_test")

package(default_visibility = ["//tools:bench_room"])

EXAMPLES = glob(
    ["*.*"],
    exclude = ["*_test.py"],
)

exports_files(EXAMPLES)

filegroup(
    name = "examples",
    srcs = EXAMPLES,
)

qr_cli_test(
    name = "examples_test",
    data = [":examples"],
)
