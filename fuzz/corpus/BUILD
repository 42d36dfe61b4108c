load("//fuzz/targets:targets.bzl", "TARGETS")
load("//tools:cli_test.bzl", "qr_cli_test")

package(default_visibility = ["//tools:fuzz_room"])

filegroup(
    name = "inputs",
    srcs = glob([target + "/*" for target in TARGETS]),
)

[qr_cli_test(
    name = "%s_%s_test" % (target, sanitizer),
    srcs = ["replay_test.py"],
    data = glob([target + "/*"]),
    env = {
        "SANITIZER": sanitizer,
        "TARGET": target,
    },
) for target in TARGETS for sanitizer in [
    "address",
    "memory",
]]

qr_cli_test(
    name = "coverage_test",
    data = [":inputs"],
)
