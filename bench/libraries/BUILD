load("@rules_shell//shell:sh_binary.bzl", "sh_binary")

package(default_visibility = ["//tools:bench_room"])

sh_binary(
    name = "libraries",
    srcs = ["libraries.py"],
    data = glob(["adapters/*"]) + ["//examples"],
)
