load("@rules_shell//shell:sh_binary.bzl", "sh_binary")
load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//tools:cc.bzl", "qr_library")
load("//tools:release.bzl", "whole_archive")

package(default_visibility = ["//tools:bench_room"])

sh_binary(
    name = "mutation",
    srcs = ["mutation.py"],
    data = [
        "core.py",
        "equivalent.txt",
        "mutants.py",
        ":trial_files",
    ] + glob(["real/*"]),
)

qr_library(
    name = "witness",
    srcs = ["witness.c"],
    hdrs = ["witness.h"],
    deps = [
        "//core",
        "//fuzz/generate:random",
        "//support",
    ],
)

qr_library(
    name = "arithmetic_trial",
    srcs = ["arithmetic_trial.c"],
    deps = [
        ":witness",
        "//core/arith:testing",
        "//core/fast",
        "//oracle/products",
    ],
)

qr_library(
    name = "trial",
    srcs = ["trial.c"],
    deps = [
        ":witness",
        "//fuzz/generate",
        "//oracle",
        "//support",
    ],
)

TRIALS = [
    "arithmetic_trial",
    "trial",
]

# A mutant that is linked before one of these archives takes the place of its original.
[whole_archive(
    name = trial + "_archive",
    library = trial,
    stem = "whole_" + trial,
) for trial in TRIALS]

filegroup(
    name = "trial_files",
    srcs = [trial + "_archive" for trial in TRIALS],
)

sh_test(
    name = "mutants_test",
    size = "small",
    srcs = ["//tools:unittest.sh"],
    args = ["$(rootpath mutants_test.py)"],
    data = [
        "mutants.py",
        "mutants_test.py",
    ],
)
