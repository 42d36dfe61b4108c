load("//tools:cc.bzl", "qr_fuzzer")

package(default_visibility = ["//tools:bench_room"])

qr_fuzzer(
    name = "pinned",
    srcs = ["pinned.c"],
    deps = ["//fuzz/targets:engine"],
)

sh_binary(
    name = "throughput",
    srcs = ["throughput.py"],
    data = [
        ":pinned_address",
        "//examples:python_int.py",
    ],
)
