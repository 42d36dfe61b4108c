load("//fuzz/targets:targets.bzl", "TARGETS")

package(default_visibility = ["//tools:fuzz_room"])

filegroup(
    name = "inputs",
    srcs = glob([target + "/*" for target in TARGETS]),
)
