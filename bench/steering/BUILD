load("//tools:cc.bzl", "qr_fuzzer")

package(default_visibility = ["//tools:bench_room"])

# Inputs are counted, not timed, so the build without sanitizers serves.
qr_fuzzer(
    name = "watched",
    srcs = ["watched.c"],
    sanitizers = ["coverage"],
    deps = ["//fuzz/targets:engine"],
)

sh_binary(
    name = "steering",
    srcs = ["steering.py"],
    data = [":watched_coverage"],
)
