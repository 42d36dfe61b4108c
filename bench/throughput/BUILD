load("@rules_shell//shell:sh_binary.bzl", "sh_binary")

package(default_visibility = ["//tools:bench_room"])

sh_binary(
    name = "throughput",
    srcs = ["throughput.py"],
    data = ["//examples:python_int.py"],
)
