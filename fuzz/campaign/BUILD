load("//tools:cc.bzl", "qr_library")

package(default_visibility = ["//tools:fuzz_room"])

qr_library(
    name = "campaign",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    linkopts = ["-lmd"],
    deps = [
        "//fuzz/input",
        "//fuzz/run",
        "//fuzz/targets",
        "//oracle/case/text",
        "//oracle/exec",
        "//oracle/subjects",
    ],
)

exports_files(["coverage.sh"])
