load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//visibility:public"])

filegroup(
    name = "scripts",
    srcs = glob(["*.sh"]),
)

# A FLINT that was built with sanitizers needs their runtime in every program that loads it.
qr_library(
    name = "sanitizer_host",
    srcs = select({
        "//tools:engine_libfuzzer": [],
        "//conditions:default": ["sanitizer_host.c"],
    }),
    linkopts = ["-fsanitize=address,undefined"],
    alwayslink = True,
)
