load("@rules_shell//shell:sh_binary.bzl", "sh_binary")
load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//tools:cc.bzl", "qr_library")
load("//tools:release.bzl", "whole_archive")

package(default_visibility = ["//tools:bench_room"])

sh_binary(
    name = "mutation",
    srcs = ["mutation.py"],
    data = [
        "equivalent.txt",
        "mutants.py",
        ":trial_files",
    ],
)

qr_library(
    name = "trial",
    srcs = ["trial.c"],
    deps = [
        "//fuzz/generate",
        "//oracle",
        "//support",
    ],
)

# A mutant that is linked before this archive takes the place of its original.
whole_archive(
    name = "trial_archive",
    library = ":trial",
    stem = "whole_trial",
)

filegroup(
    name = "trial_files",
    srcs = [":trial_archive"],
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
